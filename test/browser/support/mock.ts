import { startMockServer } from '../../../mock-server/index.ts';

/** Set by the Vitest project. */
export const DIALECT = process.env.PALISADE_DIALECT === 'current' ? 'current' : 'documented';

/** A mock in the project's dialect, on a free port. */
export function startMock(options: Parameters<typeof startMockServer>[0] = {}): ReturnType<typeof startMockServer> {
  return startMockServer({ port: 0, dialect: DIALECT, ...options });
}
