import { storeNotification } from '../mastodon/notifications/delivery.ts';
import { recordRequests } from '../mastodon/notifications/requests.ts';
import type { Mock } from '../mock.ts';
import type { Account, Notification, Post } from '../state/records.ts';
import { DAY_MS, HOUR_MS } from '../state/time.ts';
import { InputError } from '../validate.ts';
import { addNewPost, addRemoteAccount, postIds } from './new-records.ts';

const MAX_NOTIFICATIONS = 100_000;
const SPAN_MS = 6 * HOUR_MS;
const DOMAINS = 20;
const AGES_IN_DAYS = [1, 3, 900, 2, 12, 6, 200];
/** Prime, so that taking its multiples scatters the repeats over the senders. */
const STRIDE = 7919;

/** What the posts are, in turn. The length is prime, so that no sender is tied to one form. */
const FORMS = [
  'firstThread',
  'loose',
  'secondThread',
  'firstThread',
  'quote',
  'firstThread',
  'private',
  'secondThread',
  'loose',
  'firstThread',
  'secondThread',
] as const;
const FILTER_EVERY = 13;

/** Gives the user `count` notifications from new accounts. The user's policy, blocks and mutes are not asked. */
export function addCrowd(mock: Mock, user: Account, count: number, accounts: number): void {
  if (count > MAX_NOTIFICATIONS) throw new InputError(`count: at most ${MAX_NOTIFICATIONS} notifications at a time`);
  if (count === 0) return;
  const db = mock.world.mastodon;
  const start = mock.now() - SPAN_MS;
  const timeAt = (step: number): string => new Date(start + (SPAN_MS * step) / count).toISOString();
  const nextId = postIds(db);
  const ownPost = (text: string): Post => addNewPost(db, { id: nextId(), author: user, text, createdAt: timeAt(0) });
  const first = ownPost('A post that drew a crowd.');
  const second = ownPost('Another post that drew a crowd.');
  const fields = {
    firstThread: { replyTo: first },
    secondThread: { replyTo: second },
    loose: {},
    private: { visibility: 'direct' },
    quote: { quotes: first },
  } as const;
  const handle = `@${user.username}@${db.settings.domain}`;

  const senders = addSenders(mock, Math.min(accounts, count));
  const stored: Notification[] = [];
  for (let step = 1; step <= count; step += 1) {
    const form = FORMS[step % FORMS.length] as (typeof FORMS)[number];
    const type = form === 'quote' ? 'quote' : 'mention';
    const post = addNewPost(db, {
      id: nextId(),
      author: senders[senderIndex(count - step, count, senders.length)] as Account,
      text: type === 'quote' ? `Remark ${step}.` : `${handle} Remark ${step}.`,
      createdAt: timeAt(step),
      onHomePage: false,
      ...fields[form],
    });
    stored.push(storeNotification(db, { to: user, type, post }, step % FILTER_EVERY === 0));
  }
  recordRequests(db, stored);
  db.recountPosts();
}

function addSenders(mock: Mock, count: number): Account[] {
  const senders: Account[] = [];
  for (let number = 1; senders.length < count; number += 1) {
    const username = `sender${number}`;
    const domain = `crowd-${((number - 1) % DOMAINS) + 1}.example`;
    if (mock.world.mastodon.accounts.named(username, domain)) continue;
    const age = (AGES_IN_DAYS[number % AGES_IN_DAYS.length] as number) * DAY_MS;
    senders.push(
      addRemoteAccount(mock.world, { username, domain, createdAt: new Date(mock.now() - age).toISOString() }),
    );
  }
  return senders;
}

/** Counting from the newest row, a new sender comes at even intervals, and those already met fill the rows between. */
function senderIndex(place: number, rows: number, senders: number): number {
  const newestAt = (at: number): number => Math.floor((at * senders) / rows);
  const newest = newestAt(place);
  return newest > newestAt(place - 1) ? newest : (place * STRIDE) % (newest + 1);
}
