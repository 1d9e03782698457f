import { type Html, html } from '../http/html.ts';
import { acctOf } from '../state/accounts.ts';
import type { Instance } from '../state/instance.ts';
import { hasExpired } from '../state/time.ts';
import type { World } from '../state/world.ts';

type Line = [target: string, detail?: string];

const SHOWN = 12;

export function blocksInForce({ mastodon: db, appnet }: World, now: number): Html {
  const rows = [
    row('Accounts', db.accountBlocks.all(), ({ from, to }) => [acctOf(to), `by @${acctOf(from)}`]),
    row('Domains', db.domainBlocks.all(), ({ domain, by }) => [domain, `by @${by.username}`]),
    row('Muted accounts', db.mutes.all(), ({ from, to, expiresAt }) => [
      acctOf(to),
      `by @${from.username}${until(expiresAt)}`,
    ]),
    row('Filter keywords', keywordsInForce(db, now), (line) => line),
    row('Reports', db.reports.rows, ({ by, target, category }) => [acctOf(target), `by @${acctOf(by)}, ${category}`]),
    row('Server domains', db.serverDomainBlocks.rows, ({ domain, severity }) => [domain, severity ?? 'no severity']),
    row('Email domains', db.emailDomainBlocks.rows, ({ domain }) => [domain]),
    row('Email addresses', db.canonicalEmailBlocks.rows, ({ hash }) => [`${hash.slice(0, 16)}…`, 'a hash']),
    row('App.net users', appnet.blocks.pairs(), ([by, target]) => [`@${target.username}`, `by @${by.username}`]),
  ];
  return html`<table><thead><tr><th>Kind</th><th>Who or what</th></tr></thead><tbody>${rows}</tbody></table>`;
}

function until(expiresAt: string | null): string {
  return expiresAt ? `, until ${expiresAt.slice(0, 16).replace('T', ' ')} UTC` : '';
}

function keywordsInForce(db: Instance, now: number): Line[] {
  return db.filters
    .all()
    .filter((filter) => !hasExpired(filter, now))
    .flatMap(({ owner, title, action, keywords }) =>
      keywords.map(({ keyword }): Line => [keyword, `by @${owner.username}, ${action}, in “${title}”`]),
    );
}

function row<T>(kind: string, blocks: readonly T[], describe: (block: T) => Line): Html {
  const lines = blocks
    .slice(-SHOWN)
    .reverse()
    .map(describe)
    .map(([target, detail]) => html`<div>${target} <span class="muted">${detail}</span></div>`);
  const more = blocks.length - lines.length;
  const note = blocks.length === 0 ? 'None' : more > 0 && `and ${more.toLocaleString('en')} more`;
  return html`<tr><td>${kind}</td><td>${lines}${note && html`<span class="muted">${note}</span>`}</td></tr>`;
}
