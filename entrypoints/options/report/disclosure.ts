import { reportCopyOf } from '../../../lib/api/abilities.ts';
import { type Connection, ownDomains } from '../../../lib/blocks/connection.ts';
import { domainOfHandle } from '../../../lib/blocks/handle.ts';
import { t } from '../../../lib/ui/strings.ts';

/** What the form says of who will learn of a report. */
export interface Disclosure {
  intro: string;
  /** The box that sends a copy to the account's server. Absent where no copy can be sent. */
  copy?: { label: string; hint: string; isRequired: boolean };
  recipients(forward: boolean): string;
}

export function disclosureOf(connection: Connection, handles: string[]): Disclosure {
  const domains = [...new Set(handles.map(domainOfHandle))];
  const [domain = '', another] = domains;
  const names = { server: domainOfHandle(connection.handle), domain: another ? t('reportEachServer') : domain };
  const copy = reportCopyOf(connection) ?? 'unknown';
  if (copy === 'never' || domains.every((one) => ownDomains(connection).includes(one))) {
    const isKnown = copy !== 'unknown' && copy !== 'always';
    return { intro: t(isKnown ? 'reportIntro' : 'reportIntroLocal', names), recipients: () => names.server };
  }
  const isRequired = copy === 'always';
  return {
    intro: t(copy === 'anonymous' ? 'reportIntro' : `reportIntro_${copy}`, names),
    copy: {
      label: t(isRequired ? 'reportForwardNamed' : 'reportForward', names),
      hint: t(`reportCopy_${copy}`),
      isRequired,
    },
    recipients: (forward) =>
      forward ? t(`reportTo_${copy}`, names) : copy === 'unknown' ? t('reportToPerhaps', names) : names.server,
  };
}
