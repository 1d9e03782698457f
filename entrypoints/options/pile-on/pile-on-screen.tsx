import type { VNode } from 'preact';
import type { AppState } from '../../../lib/ui/app-state.ts';
import { t } from '../../../lib/ui/strings.ts';

export function PileOnScreen({ address }: { app: AppState; address: string }): VNode {
  return <h1 title={address}>{t('pileOnTitle')}</h1>;
}
