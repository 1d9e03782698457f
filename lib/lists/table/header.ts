import type { TargetType } from '../../blocks/model.ts';
import { refuseOtherHeaders } from '../lookalikes.ts';
import { readHeading } from '../meaning/phrases.ts';
import { apparentType } from '../target.ts';
import type { Column } from '../types.ts';

/** Where each part of a row is. */
export type Layout = Partial<Record<Column, number>> & { target: number };

export interface Header {
  layout: Layout;
  /** Its names begin with `#`, as in the files that Mastodon writes for a server. */
  isHashed: boolean;
  names: readonly string[];
  targets?: TargetType;
}

const TARGET_NAMES: Record<TargetType, string[]> = {
  handles: ['accountaddress', 'account', 'accounts', 'handle', 'acct'],
  domains: [
    'domain',
    'domains',
    'domainname',
    'blockeddomain',
    'emaildomain',
    'hostname',
    'host',
    'instance',
    'server',
    'instances',
    'servers',
    'instancename',
    'servername',
    'site',
    'website',
    'instanz',
    'domaine',
    'dominio',
    'serveur',
    'servidor',
    'ドメイン',
  ],
  hashes: ['canonicalemailhash'],
};

/** Names without case or punctuation. Where a table has several for one column, the earliest here is taken. */
const COLUMN_NAMES: Record<Exclude<Column, 'status'>, string[]> = {
  target: [...Object.values(TARGET_NAMES).flat(), 'url'],
  severity: ['severity', 'action', 'level', 'blocktype'],
  publicComment: [
    'publiccomment',
    'publicreason',
    'comment',
    'comments',
    'reason',
    'reasons',
    'rationale',
    'why',
    'grund',
    'raison',
    'motivo',
    'description',
  ],
  privateComment: ['privatecomment', 'privatenote', 'note', 'notes'],
  rejectMedia: ['rejectmedia'],
  rejectReports: ['rejectreports'],
  obfuscate: ['obfuscate'],
  hideNotifications: ['hidenotifications'],
  allowWithApproval: ['allowwithapproval'],
  digest: ['digest'],
};

function plainName(name: string): string {
  return name.toLowerCase().replace(/&#?\w{1,8};|[^\p{L}\p{Nd}]/gu, '');
}

/** Maps column names, or the keys of a JSON object, to the parts of a row. */
export function layoutOf(names: readonly string[]): Partial<Layout> {
  const plain = names.map(plainName);
  const layout: Partial<Layout> = {};
  for (const [column, spellings] of Object.entries(COLUMN_NAMES)) {
    const spelling = spellings.find((name) => plain.includes(name));
    if (spelling) layout[column as Column] = plain.indexOf(spelling);
  }
  // A table with both columns is about domains; its accounts are sources or contacts.
  if (plain.includes('domain')) layout.target = plain.indexOf('domain');
  return layout;
}

/** A first column such as "Suspended servers" or "allowed_domains". */
function namedByVerdict([first = '', ...others]: readonly string[]): 0 | undefined {
  const isNames = /(?:domain|server|instance|host)s?$/i.test(first) && first.length < 40;
  return isNames && others.length > 0 && readHeading(first) ? 0 : undefined;
}

export function readHeader(cells: readonly string[]): Header | undefined {
  if (cells.length > 200 || cells.some(apparentType)) return undefined;
  const { target = namedByVerdict(cells), ...others } = layoutOf(cells);
  if (target === undefined) return undefined;
  // "# Domains, sorted by name" is a comment.
  if (/^#\s/.test(cells[0] ?? '') && Object.keys(others).length === 0) return undefined;
  const names = cells.map(plainName);
  refuseOtherHeaders(names);
  const targets = (Object.keys(TARGET_NAMES) as TargetType[]).find((type) =>
    TARGET_NAMES[type].includes(names[target] ?? ''),
  );
  const isHashed = targets !== 'handles' && Boolean(cells[target]?.startsWith('#'));
  return { layout: { target, ...others }, isHashed, targets, names: cells };
}
