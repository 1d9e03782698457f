import { describe, expect, test } from 'vitest';
import { isAgreed } from '../../../lib/blocks/question.ts';
import { KIND_RULES } from '../../../lib/kinds/index.ts';
import { isPublicSuffix } from '../../../lib/kinds/suffixes.ts';
import { reachWarnings } from '../../../lib/kinds/warnings.ts';
import { canTick, reviewImport } from '../../../lib/lists/comparing/compare.ts';
import { writesFor } from '../../../lib/lists/comparing/plan.ts';

const review = (kind, rows, more = {}) =>
  reviewImport({
    suffixes: { isPublicSuffix },
    kind,
    entries: rows.map((row) => ({ line: 1, ...(row.target ? row : { target: row }) })),
    defaultSeverity: 'silence',
    existing: [],
    ...more,
  });
const present = (target, fields = {}, fromSource = false) => ({ target, fields, fromSource });
const allTicked = (targets) => new Map(targets.map((target) => [target, true]));

describe('mutes', () => {
  test.each([true, false])('a row’s own setting outweighs the chosen one, %s, and off is sent too', (chosen) => {
    const settings = { hideNotifications: chosen, endsAt: 5000 };
    const rows = review('mute', [{ target: 'a@x.example', hideNotifications: !chosen }, 'b@x.example'], { settings });
    expect(writesFor(rows).map(({ fields, consent }) => [fields, consent])).toEqual([
      [{ hideNotifications: !chosen, endsAt: 5000 }, undefined],
      [settings, undefined],
    ]);
  });

  test.each([true, false])('one that is there keeps its settings (made by this list: %s)', (fromSource) => {
    const existing = [present('a@x.example', { hideNotifications: false, endsAt: 5000 }, fromSource)];
    const more = { existing, choices: allTicked(['a@x.example']) };
    const rows = review('mute', [{ target: 'a@x.example', hideNotifications: true }], more);
    expect([rows[0].status, writesFor(rows)]).toEqual(['unchanged', []]);
  });
});

describe('links', () => {
  test.each([
    [{ warns: false }, false, 'covered'],
    [{ warns: false }, true, 'covered'],
    [{ warns: true }, true, 'covered'],
    [{ warns: true }, false, 'new'],
    [{ warns: false, isPartial: true }, false, 'new'],
  ])('under a parent with %j, a subdomain that warns: %s is %s', (fields, warns, status) => {
    const more = { existing: [present('a.example', fields)], settings: { warns } };
    expect(review('link', ['www.a.example'], more)[0].status).toBe(status);
  });

  test.each([
    ['youtube.com', 'popularSite'],
    ['substack.com', 'sharedSite'],
  ])('%s starts unticked, and a tick is consent', (target, caution) => {
    expect(review('link', [target])).toMatchObject([{ cautions: [caution], ticked: false }]);
    const [{ consent }] = writesFor(review('link', [target], { choices: allTicked([target]) }));
    expect(isAgreed({ warnings: reachWarnings('link', target, { isPublicSuffix }) }, consent)).toBe(true);
  });

  test.each([
    ['link', 'tk'],
    ['domain', 'handle.invalid'],
  ])('a %s that the queue would refuse, %s, is never sent and covers nothing', (kind, name) => {
    const rows = review(kind, [name, 'a.tk'], { choices: allTicked([name, 'a.tk']) });
    expect([rows[0].cautions, canTick(rows[0])]).toEqual([['invalidTarget'], false]);
    expect(writesFor(rows).map(({ target }) => target)).toEqual(['a.tk']);
  });

  const { most } = KIND_RULES.link;
  const many = (count, stem) => Array.from({ length: count }, (_, at) => `${stem}${at}.example`);

  test('rows past the limit are refused until another is unticked', () => {
    const more = { existing: many(most - 3, 'old').map((target) => present(target)), waiting: 1 };
    const outcome = (choices) =>
      review('link', many(3, 'new'), { ...more, choices }).map(({ ticked, cautions }) => cautions[0] ?? ticked);
    expect(outcome(allTicked(['new2.example']))).toEqual([true, true, 'listFull']);
    expect(outcome(new Map([['new0.example', false]]))).toEqual([false, true, true]);
  });

  test('removals make room, and are never held to the limit', () => {
    const old = many(most + 5, 'old');
    const existing = old.map((target) => present(target, {}, true));
    const rows = review('link', many(3, 'new'), { existing, previousTargets: old, choices: allTicked(old) });
    expect(writesFor(rows)).toHaveLength(most + 8);
  });
});
