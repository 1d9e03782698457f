import { type Endpoint, expose, type TransferHandler, transferHandlers } from 'comlink';
import { type Problem, problemOf } from '../../../lib/blocks/problem.ts';
import { BackupError } from '../../../lib/features/backup/format.ts';
import { TASKS } from '../../../lib/features/worker-tasks.ts';
import { ListError } from '../../../lib/lists/error.ts';

function problemIn(error: unknown): Problem {
  const isOfFile = error instanceof ListError || error instanceof BackupError;
  return isOfFile ? { code: 'badFile', detail: error.message } : problemOf(error);
}

// Comlink would pass on only an error's message.
const thrown = transferHandlers.get('throw') as TransferHandler<{ value: unknown }, Problem>;
thrown.serialize = ({ value }) => [problemIn(value), []];

expose(TASKS, self as unknown as Endpoint);
