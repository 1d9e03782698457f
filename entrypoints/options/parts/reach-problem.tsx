import type { VNode } from 'preact';
import { hostPattern } from '../../../lib/blocks/server-address.ts';
import { browser } from '../../../lib/browser.ts';
import { type Task, useComputed } from '../../../lib/ui/hooks.ts';
import { ProblemNote } from '../../../lib/ui/problem-note.tsx';
import { t } from '../../../lib/ui/strings.ts';

interface Props {
  task: Task;
  /** The address that did not answer, if that was the problem. */
  unreachable: URL | undefined;
  retry(url: URL): Promise<unknown> | undefined;
  /** A list's download follows redirects. A request to a server never does. */
  mayRedirect?: boolean;
}

/** Where a host is known to send its downloads. A browser does not tell where a redirect that it refused was going. */
const DOWNLOAD_HOSTS = new Map([['github.com', 'githubusercontent.com']]);

/** A host without open CORS looks just like one that is down, so access to it is offered. */
export function AllowHost({ task, url, retry, mayRedirect }: Omit<Props, 'unreachable'> & { url: URL }): VNode {
  const other = DOWNLOAD_HOSTS.get(url.hostname);
  const origins = [hostPattern(url), ...(other ? [`https://*.${other}/*`] : [])];
  const isAllowed = useComputed(() => browser.permissions.contains({ origins }), [origins.join(), task.isBusy]);
  const allowAndRetry = async (): Promise<unknown> => (await browser.permissions.request({ origins })) && retry(url);
  return (
    <div class="stack">
      {isAllowed && mayRedirect && <p>{t('reachMayRedirect', { host: url.hostname })}</p>}
      <div>
        <button type="button" onClick={() => task.run(allowAndRetry)}>
          {t(other ? 'connectAllowHosts' : 'connectAllowHost', { host: url.hostname, other: other ?? '' })}
        </button>
      </div>
    </div>
  );
}

export function ReachProblem({ task, unreachable: url, ...rest }: Props): VNode {
  if (!url) return <ProblemNote problem={task.problem} />;
  return (
    <div class="notice" data-tone="problem">
      <p role="alert">{t('connectUnreachable', { host: url.host })}</p>
      <AllowHost task={task} url={url} {...rest} />
    </div>
  );
}
