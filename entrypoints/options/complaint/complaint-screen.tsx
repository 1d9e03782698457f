import type { VNode } from 'preact';
import type { AppState } from '../../../lib/ui/app-state.ts';
import { t } from '../../../lib/ui/strings.ts';

export function ComplaintScreen({ actionId }: { app: AppState; actionId: string }): VNode {
  return <h1 title={actionId}>{t('complaintTitle')}</h1>;
}
