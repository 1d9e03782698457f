import type { VNode } from 'preact';
import type { Connection } from '../../../lib/blocks/connection.ts';
import type { Kind } from '../../../lib/blocks/model.ts';
import { send } from '../../../lib/messages.ts';
import { worded } from '../../../lib/ui/format.ts';
import { t } from '../../../lib/ui/strings.ts';
import { TaskButton } from '../parts/task-button.tsx';

interface Props {
  connection: Connection;
  kind: Kind;
  readTargets(): Promise<string[]>;
}

export function BlockAgain({ connection, kind, readTargets }: Props): VNode | null {
  if (connection.offers[kind] !== 'full') return null;
  const work = async (): Promise<string> =>
    send('ended.blockAgain', { connectionId: connection.id, kind, targets: await readTargets() });
  return <TaskButton label={t(worded(kind, 'blockAgain'))} work={work} />;
}
