import type { ComponentChildren, VNode } from 'preact';
import { t } from '../../../lib/ui/strings.ts';

interface Props {
  title: string;
  intro: string;
  children?: ComponentChildren;
}

export function ScreenHeading({ title, intro, children }: Props): VNode {
  return (
    <div>
      <h1>{title}</h1>
      <p class="intro">{intro}</p>
      {children}
    </div>
  );
}

/** Takes a screen's place while no connection can use it. Its children say why. */
export function NeedsConnection({ children }: Pick<Props, 'children'>): VNode {
  return (
    <div class="card empty stack">
      {children}
      <p>
        <a href="#/connections">{t('listGoToConnections')}</a>
      </p>
    </div>
  );
}
