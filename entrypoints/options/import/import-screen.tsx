import type { VNode } from 'preact';
import type { AppState } from '../../../lib/ui/app-state.ts';
import { t } from '../../../lib/ui/strings.ts';

export function ImportScreen(_props: { app: AppState }): VNode {
  return <h1>{t('navImport')}</h1>;
}
