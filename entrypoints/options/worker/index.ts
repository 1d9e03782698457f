import { problemOf } from '../../../lib/blocks/problem.ts';
import { BackupError } from '../../../lib/features/backup/format.ts';
import { type Answer, type Call, type Refusal, TASKS } from '../../../lib/features/worker-tasks.ts';
import { ListError } from '../../../lib/lists/error.ts';

function refusalOf(error: unknown): Refusal {
  if (error instanceof BackupError) return { backup: error.code, detail: error.detail };
  return { problem: error instanceof ListError ? { code: 'badFile', detail: error.message } : problemOf(error) };
}

self.onmessage = async ({ data: { id, task, args } }: MessageEvent<Call>): Promise<void> => {
  let answer: Answer;
  try {
    answer = { id, value: await (TASKS[task] as (...args: unknown[]) => unknown)(...args) };
  } catch (error) {
    answer = { id, refusal: refusalOf(error) };
  }
  self.postMessage(answer);
};
