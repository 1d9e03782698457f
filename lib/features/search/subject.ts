import type { Connection } from '../../blocks/connection.ts';
import { normalizeDomain } from '../../blocks/domain.ts';
import { hashEmail, normalizeHash, parseEmail } from '../../blocks/email.ts';
import { domainOfHandle, isAddress } from '../../blocks/handle.ts';
import { plainSpelling } from '../../blocks/spelling.ts';
import type { NameType } from '../../kinds/kind.ts';
import { detectTyped } from '../../page/typed.ts';
import type { Database } from '../../store/database.ts';
import { readAccountEntry, readCoveringEntry } from '../block-lists/entries.ts';

/** All that a typed text can mean on one connection. `name@domain` is both a handle and an email address. */
export interface Subject {
  names: Partial<Record<NameType, string>>;
  /** The handle or address as typed, where the server has since resolved it to `names.account`. */
  alias?: string;
  /** An address that leaves its author, or the domain of their handle, to the server. */
  unsure?: 'author' | 'domain';
}

function siteOf(text: string): string | undefined {
  if (!/^(?:https?:\/\/|[^/@:]+\/)/i.test(text)) return undefined;
  const address = /^https?:/i.test(text) ? text : `https://${text}`;
  return (URL.canParse(address) && normalizeDomain(new URL(address).hostname)) || undefined;
}

async function mailNames(text: string): Promise<Subject['names']> {
  const address = parseEmail(text) ?? parseEmail(plainSpelling(text));
  if (!address) return { mailbox: normalizeHash(text) ?? undefined };
  return { mailbox: await hashEmail(address), mailDomain: normalizeDomain(domainOfHandle(address)) ?? undefined };
}

export async function readSubject(db: Database, connection: Connection, typed: string): Promise<Subject> {
  const text = plainSpelling(typed);
  const site = siteOf(text);
  const domain = site || text.includes('@') ? undefined : readCoveringEntry(typed.trim())?.target;
  if (domain) return { names: { server: domain, site: domain, mailDomain: domain } };

  const detection = detectTyped(typed);
  const asked = readAccountEntry(typed, connection)?.target;
  const resolved = asked && (await db.get('aliases', [connection.id, asked]))?.handle;
  const others = site ? { site } : await mailNames(typed);
  if (resolved) return { names: { ...others, account: resolved, server: domainOfHandle(resolved) }, alias: asked };

  const names = { ...others, account: asked, server: detection?.domain ?? undefined };
  if (!asked) return { names };
  return { names, unsure: isAddress(asked) ? 'author' : detection?.domainIsGuess ? 'domain' : undefined };
}
