import type { BlockFields } from '../../../lib/blocks/model.ts';
import type { Palisade } from '../../../lib/features/index.ts';
import type { Batch, Control, Selection, Submission, WriteRequest } from '../../../lib/store/actions.ts';
import type { Origin } from '../../../lib/store/origins.ts';
import type { ListKey } from '../../../lib/store/records.ts';
import type { Entry } from './ledger.ts';
import { isOpen } from './oracle.ts';
import { judgePairUndone, partnersOf } from './pairs.ts';
import type { Simulation } from './simulation.ts';
import { APPNET, HOME, type ListName, MUTE_SPANS, OVERWRITTEN, TARGETS, TOKENS } from './world.ts';

const handleAt = (target: string) => target.replace(/^https:\/\/(.+)\/@(.+)$/, '$2@$1');

type Service = 'mastodon' | 'appnet';

/** Someone at the screens, who acts on what those show and remembers what was accepted. */
export class User {
  readonly accepted: { batchId: string; submission: Submission }[] = [];
  readonly #sim: Simulation;
  readonly #lists: ListName[];
  readonly #connections: Partial<Record<Service, string>> = {};
  readonly #tokens = { mastodon: 0, appnet: 0 };
  #written = 0;

  /** They keep to `lists`. */
  constructor(sim: Simulation, lists: ListName[]) {
    this.#lists = lists;
    this.#sim = sim;
  }

  /** Whether a click on a domain can hide its links too. */
  get blocksSites(): boolean {
    return this.#lists.includes('domain') && this.#lists.includes('link');
  }

  keyOf(list: ListName): ListKey {
    const connectionId = this.#connections[list === 'appnet' ? 'appnet' : 'mastodon'] as string;
    return { connectionId, kind: list === 'appnet' ? 'account' : list };
  }

  /** Does not wait for the answer. A command may be refused, but never by a crash. */
  async send(what: string, command: (engine: Palisade) => Promise<unknown>): Promise<void> {
    const sim = this.#sim;
    const engine = await sim.worker();
    sim.log(`user: ${what}`);
    command(engine).catch((error: Error) => {
      const isExpected = sim.engine !== engine || error.name === 'Failure' || error.name === 'QuotaExceededError';
      sim.ledger.require(isExpected, `${what} threw ${error.stack}`);
    });
  }

  signIn(service: Service): Promise<void> {
    const request = { server: service === 'appnet' ? APPNET : HOME, token: `${service}-${this.#tokens[service]}` };
    return this.send(`signs in with ${request.token}`, async (engine) => {
      this.#connections[service] = await engine.connectWithToken(request);
    });
  }

  revoke(service: Service): void {
    if (this.#tokens[service] === TOKENS - 1) return;
    const token = this.#sim.server.mock.world[service].tokens.get(`${service}-${this.#tokens[service]++}`);
    Object.assign(token as object, { state: 'revoked' });
    this.#sim.log(`the ${service} token is revoked`);
    this.#sim.met.add('revoked token');
  }

  #fields(list: ListName): BlockFields {
    const { random } = this.#sim;
    if (list === 'emailDomain') return { allowWithApproval: random.chance(0.3) };
    if (list === 'link') return random.pick([{ warns: false }, { warns: true }, { isPartial: false }]);
    if (list === 'mute') {
      const span = random.pick(MUTE_SPANS);
      const settings = [{ hideNotifications: random.chance(0.5) }, { endsAt: span && this.#sim.now() + span * 1000 }];
      return Object.assign({}, ...random.some(settings, 2));
    }
    if (list !== 'serverDomain') return {};
    const choices: BlockFields[] = [
      { severity: random.pick(['noop', 'silence', 'suspend'] as const) },
      { rejectMedia: random.chance(0.5) },
      { privateComment: random.pick(['', 'spam', 'abuse']) },
    ];
    return Object.assign({}, ...random.some(choices, 3));
  }

  /** What a page adds to a click on a domain: on a site its links, and on a fediverse server an author. */
  #fromPage(target: string): Partial<WriteRequest> {
    const { random } = this.#sim;
    if (this.#lists.includes('link') && random.chance(0.7))
      return { also: { kind: 'link', fields: { warns: random.chance(0.3) } } };
    return this.#lists.includes('mute') ? { author: TARGETS.mute.find((one) => one.endsWith(`@${target}`)) } : {};
  }

  #expiry(): number {
    return this.#sim.now() + this.#sim.random.pick([3000, 60_000, 600_000, 3 * 3_600_000]);
  }

  async #cached(list: ListName) {
    const { connectionId, kind } = this.keyOf(list);
    return this.#sim.screen.getAll('blocks', IDBKeyRange.bound([connectionId, kind], [connectionId, kind, []]));
  }

  async submit(list: ListName, origin: Origin): Promise<void> {
    const sim = this.#sim;
    const { random } = sim;
    const cached = await this.#cached(list);
    const isBulk = origin === 'import';
    const requests = random
      .some(TARGETS[list], isBulk ? 7 : origin === 'manager' ? 3 : 1)
      .map((target): WriteRequest => {
        const row = cached.find((block) => block.target === target);
        const overwrites = OVERWRITTEN.includes(list);
        if (row && (list === 'serverDomain' || overwrites) && random.chance(overwrites ? 0.3 : 0.6)) {
          return { op: 'update', target, fields: this.#fields(list), expect: isBulk ? row.fields : undefined };
        }
        if (random.chance(row ? (overwrites ? 0.4 : 0.7) : 0.1))
          return { op: 'remove', target, remoteId: row?.remoteId };
        if (list === 'domain' && random.chance(0.03)) return { op: 'add', target: 'home.example' };
        const [name, host] = target.split('@');
        const asked =
          ['account', 'mute'].includes(list) && !isBulk && random.chance(0.15) ? `https://${host}/@${name}` : target;
        const isOnPage = list === 'domain' && (origin === 'popup' || origin === 'page');
        return { op: 'add', target: asked, fields: this.#fields(list), ...(isOnPage && this.#fromPage(target)) };
      });
    const submission: Submission = {
      ...this.keyOf(list),
      origin,
      requests,
      source: isBulk ? 'shared list' : undefined,
      reason: random.chance(0.5) ? `reason ${this.#written++}` : undefined,
      expiresAt: random.chance(0.2) ? this.#expiry() : undefined,
    };
    for (const entry of isBulk ? [] : sim.ledger.entries.values()) {
      if (entry.list === list && requests.some(({ target }) => handleAt(target) === handleAt(entry.action.target)))
        entry.isCalledOff = true;
    }
    await this.send(`${origin} ${list} ${JSON.stringify(requests)}`, async (engine) => {
      this.accepted.push({ batchId: await engine.submit(structuredClone(submission)), submission });
    });
  }

  async writeNote(list: ListName): Promise<void> {
    const targets = this.#sim.random.some(await this.#cached(list), 2).map(({ target }) => target);
    const edit = { ...this.keyOf(list), targets, reason: `note ${this.#written++}` };
    await this.send(`notes ${list} ${targets}`, (engine) => engine.saveNotes(edit));
  }

  /** Saves a row's dialog: its expiry, and at times its reason and its fields. */
  async edit(list: ListName): Promise<void> {
    const { random, ledger } = this.#sim;
    const rows = random.some(await this.#cached(list), 2);
    const expiresAt = random.chance(0.3) ? null : this.#expiry();
    const noteChange = { expiresAt, reason: random.pick([undefined, '', `edit ${this.#written++}`]) };
    const fields =
      (list === 'serverDomain' || OVERWRITTEN.includes(list)) && random.chance(0.7) ? this.#fields(list) : {};
    const requests = rows.map(({ target }): WriteRequest => ({ op: 'update', target, fields, noteChange }));
    if (requests.length === 0) return;
    const submission: Submission = { ...this.keyOf(list), origin: 'manager', requests };
    for (const entry of ledger.entries.values()) {
      if (entry.list === list && rows.some(({ target }) => target === entry.action.target)) entry.isCalledOff = true;
    }
    await this.send(`edits ${list} ${JSON.stringify(requests)}`, async (engine) => {
      this.accepted.push({ batchId: await engine.submit(structuredClone(submission)), submission });
    });
  }

  async blockAgain(list: ListName): Promise<void> {
    const { random, ledger } = this.#sim;
    const target = random.pick(TARGETS[list].filter((one) => ledger.lives.of(list, one).seenEnds.length > 0));
    if (!target) return;
    for (const entry of ledger.entries.values())
      if (entry.list === list && handleAt(entry.action.target) === target) entry.isCalledOff = true;
    await this.send(`blocks ${list} ${target} again`, async (engine) => {
      await engine.blockAgain(this.keyOf(list), [target]);
      this.#sim.met.add('blocked again');
    });
  }

  openPopup(list: ListName): Promise<void> {
    const target = this.#sim.random.pick(TARGETS[list]);
    const key = this.keyOf(list);
    const isBlocked = this.#sim.ledger.lives.of(list, target).cached || (list !== 'account' && list !== 'domain');
    return this.send(`opens the popup on ${target}`, (engine) =>
      isBlocked ? engine.checkBlock(key, target) : engine.lookAhead(key, target),
    );
  }

  sync(list: ListName, depth = this.#sim.random.pick(['quick', 'full'] as const)): Promise<void> {
    const { connectionId, kind } = this.keyOf(list);
    return this.send(`syncs ${list} ${depth}`, (engine) => engine.sync(connectionId, depth, kind));
  }

  comeOnline(): Promise<void> {
    return this.send('is back online', (engine) => engine.stopWaiting());
  }

  async control(control: Control, selection: Selection): Promise<void> {
    const sim = this.#sim;
    for (const entry of sim.ledger.entriesOf(selection.batchId, selection.actionIds)) {
      const { state, question } = entry.action;
      if (['cancel', 'decline', 'undo'].includes(control)) entry.isCalledOff = true;
      if (control === 'confirm' && state === 'asking') Object.assign(entry, { consent: question, agreedAt: sim.now() });
    }
    if (control === 'undo') sim.ledger.undone.add(selection.batchId);
    await this.send(`${control} ${JSON.stringify(selection)}`, async (engine) => {
      await engine.control(control, selection);
      if (control !== 'undo' || partnersOf(sim.ledger, selection.batchId).length === 0) return;
      sim.met.add('undid a pair');
      judgePairUndone(sim.ledger, selection.batchId);
    });
  }

  /** What the question about this action offers in its place, as `LIST TARGET`. */
  #milderThan({ list, action: { question, also, author, target } }: Entry): string | undefined {
    if (!question?.loss) return undefined;
    if (also) return `link ${target}`;
    const handle = list === 'account' ? target : author;
    return handle && this.#lists.includes('mute') ? `mute ${handle}` : undefined;
  }

  async #takeInstead(entry: Entry, milder: string): Promise<void> {
    const { ledger, met } = this.#sim;
    const { id, batchId } = entry.action;
    const earlier = ledger.batches.get(batchId)?.replacedBy;
    entry.isCalledOff = true;
    await this.send(`takes ${milder} instead of ${id}`, async (engine) => {
      await engine.control('instead', { batchId, actionIds: [id] });
      const { replacedBy = '' } = ledger.batches.get(batchId) ?? {};
      // An earlier answer may have been on its way.
      if (replacedBy === (earlier ?? '') && entry.action.state !== 'asking') return;
      const taken = ledger.entriesOf(replacedBy).map(({ list, action }) => `${list} ${action.target}`);
      ledger.require(String(taken) === milder, `took [${taken}] for ${milder}`, entry);
      ledger.require(entry.action.state === 'cancelled', 'went on with what was replaced', entry);
      met.add(`${milder.split(' ')[0]} instead`);
    });
  }

  /** Says yes to most of the questions on show. False if there is none. */
  async answer(): Promise<boolean> {
    const { ledger, random } = this.#sim;
    const asking = [...ledger.entries.values()].map(({ action }) => action).filter(({ state }) => state === 'asking');
    for (const [batchId, actions] of Map.groupBy(asking, (action) => action.batchId)) {
      const first = ledger.entries.get(actions[0]?.id ?? '') as Entry;
      const milder = this.#milderThan(first);
      if (milder && random.chance(0.35)) {
        await this.#takeInstead(first, milder);
        continue;
      }
      await this.control(random.chance(0.8) ? 'confirm' : 'decline', {
        batchId,
        actionIds: actions.map(({ id }) => id),
      });
    }
    return asking.length > 0;
  }

  /** A batch that ended follows and is not undone, or its undo, if nobody has been followed again yet. */
  regrettable(): Batch | undefined {
    const { ledger } = this.#sim;
    const endedFollows = ({ id }: Batch) =>
      ledger.entriesOf(id).some(({ action }) => action.state === 'done' && action.lostFollows?.length);
    return [...ledger.batches.values()].findLast((batch) =>
      batch.canFollowAgain ? !batch.followedAgainBy : !batch.undoneBy && endedFollows(batch),
    );
  }

  regret(): Promise<void> {
    const { id, canFollowAgain } = this.regrettable() as Batch;
    return this.control(canFollowAgain ? 'followAgain' : 'undo', { batchId: id });
  }

  /** Presses a button on one of the latest batches in the history. */
  async revisit(): Promise<void> {
    const { ledger, random } = this.#sim;
    const batch = random.pick([...ledger.batches.values()].slice(-4));
    if (!batch) return;
    const actions = ledger.entriesOf(batch.id).map(({ action }) => action);
    const control = random.weighted<Control>([
      [5, 'undo'],
      [actions.some(isOpen) ? 2 : 0, 'cancel'],
      [actions.some(isOpen) && !batch.urgent ? 3 : 0, batch.paused ? 'resume' : 'pause'],
      [batch.counts.failed * 2, 'retry'],
      [batch.counts.failed * 2, 'editExisting'],
    ]);
    const actionIds = random.chance(0.2) ? random.some(actions, 2).map(({ id }) => id) : undefined;
    await this.control(control, { batchId: batch.id, actionIds });
  }
}
