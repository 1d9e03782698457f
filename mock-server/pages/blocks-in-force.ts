import { type Html, html } from '../http/html.ts';
import { acctOf } from '../state/accounts.ts';
import type { World } from '../state/world.ts';

const SHOWN = 12;

export function blocksInForce({ mastodon: db, appnet }: World): Html {
  const rows = [
    row('Accounts', db.accountBlocks.all(), ({ from, to }) => [acctOf(to), `by @${acctOf(from)}`]),
    row('Domains', db.domainBlocks.all(), ({ domain, by }) => [domain, `by @${by.username}`]),
    row('Server domains', db.serverDomainBlocks.rows, ({ domain, severity }) => [domain, severity ?? 'no severity']),
    row('Email domains', db.emailDomainBlocks.rows, ({ domain }) => [domain]),
    row('Email addresses', db.canonicalEmailBlocks.rows, ({ hash }) => [`${hash.slice(0, 16)}…`, 'a hash']),
    row('App.net users', appnet.blocks.pairs(), ([by, target]) => [`@${target.username}`, `by @${by.username}`]),
  ];
  return html`<table><thead><tr><th>Kind</th><th>Blocked</th></tr></thead><tbody>${rows}</tbody></table>`;
}

function row<T>(kind: string, blocks: readonly T[], describe: (block: T) => [target: string, detail?: string]): Html {
  const lines = blocks
    .slice(-SHOWN)
    .reverse()
    .map(describe)
    .map(([target, detail]) => html`<div>${target} <span class="muted">${detail}</span></div>`);
  const more = blocks.length - lines.length;
  const note = blocks.length === 0 ? 'None' : more > 0 && `and ${more.toLocaleString('en')} more`;
  return html`<tr><td>${kind}</td><td>${lines}${note && html`<span class="muted">${note}</span>`}</td></tr>`;
}
