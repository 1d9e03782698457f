import type { VNode } from 'preact';
import { hostPattern } from '../../../lib/blocks/server-address.ts';
import { browser } from '../../../lib/browser.ts';
import type { Task } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { t } from '../../../lib/ui/strings.ts';

interface Props {
  task: Task;
  /** The address that did not answer, if that was the problem. */
  unreachable: URL | undefined;
  retry(url: URL): Promise<unknown> | undefined;
}

/** A host without open CORS looks just like one that is down, so access to it is offered. */
export function AllowHost({ task, url, retry }: Pick<Props, 'task' | 'retry'> & { url: URL }): VNode {
  const allowAndRetry = async (): Promise<unknown> =>
    (await browser.permissions.request({ origins: [hostPattern(url)] })) && retry(url);
  return (
    <div>
      <button type="button" onClick={() => task.run(allowAndRetry)}>
        {t('connectAllowHost', { host: url.hostname })}
      </button>
    </div>
  );
}

export function ReachProblem({ task, unreachable: url, retry }: Props): VNode {
  if (!url) return <ProblemNote problem={task.problem} />;
  return (
    <div class="notice" data-tone="problem">
      <p role="alert">{t('connectUnreachable', { host: url.host })}</p>
      <AllowHost task={task} url={url} retry={retry} />
    </div>
  );
}
