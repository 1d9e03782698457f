import { canEdit, canReach, canSet } from '../../api/abilities.ts';
import { type Connection, ownDomains } from '../../blocks/connection.ts';
import { type FollowLoss, type Kind, type Loss, NO_LOSS, type Severity } from '../../blocks/model.ts';
import { Failure } from '../../blocks/problem.ts';
import { bothSpellings } from '../../blocks/unicode.ts';
import { costsFollows } from '../../kinds/index.ts';
import type { Refusal } from '../../lists/comparing/cautions.ts';
import { canTick, type ReviewRow, type ReviewStatus, reviewImport } from '../../lists/comparing/compare.ts';
import { type Plan, type PlannedWrite, planFor, writesFor } from '../../lists/comparing/plan.ts';
import type { ListEntry, ListProblem, ParsedList } from '../../lists/types.ts';
import type { Baseline } from './baseline.ts';

export interface Wish {
  connection: Connection;
  kind: Kind;
  source: string;
  defaultSeverity: Severity;
  neverBlock: string[];
}

export type Filter = 'all' | 'cautions' | ReviewStatus | 'problems';
export type Losses = [position: number, loss: Loss][];

export interface Query {
  filter: Filter;
  search: string;
  limit: number;
}

export interface ShownRow extends ReviewRow {
  canTick: boolean;
  listed?: ListEntry;
}

export interface ReviewView {
  /** Changes with every tick. */
  revision: number;
  counts: Record<Filter, number>;
  /** How many rows or problems the query matches, of which at most its limit are here. */
  matches: number;
  rows: ShownRow[];
  problems: ListProblem[];
  plan: Plan;
  lastImportedAt?: number;
  waiting: number;
}

export interface Sending {
  requests: PlannedWrite[];
  /** What to remember as this source's contents, one to a line. */
  listed: string;
}

export function refusalOn(connection: Connection, kind: Kind, { target, status, fields }: ReviewRow): Refusal | null {
  if (!canReach(connection, kind, target)) return 'otherService';
  const canChange = canEdit(connection, kind) && (!fields.severity || canSet(connection, kind, fields));
  return (status === 'new' ? canSet(connection, kind, fields) : canChange) ? null : 'suspendOnly';
}

/** One list against one connection, with the user's ticks. */
export class Review {
  /** The targets whose block could end follows. */
  readonly atRisk: string[];
  readonly #list: ParsedList;
  readonly #wish: Wish;
  readonly #baseline: Baseline;
  readonly #listed: Map<string, ListEntry>;
  readonly #losses = new Map<string, FollowLoss>();
  readonly #choices = new Map<string, boolean>();
  #revision = 0;
  #reviewed: ReviewRow[] | undefined;

  constructor(list: ParsedList, wish: Wish, baseline: Baseline) {
    this.#list = list;
    this.#wish = wish;
    this.#baseline = baseline;
    this.#listed = new Map(list.entries.map((entry) => [entry.target, entry]));

    const { kind, defaultSeverity } = wish;
    const present = new Map(baseline.existing.map(({ target, fields }) => [target, fields]));
    const couldEndFollows = ({ target, severity = defaultSeverity }: ListEntry): boolean =>
      costsFollows(kind, { severity }, present.get(target));
    this.atRisk = list.entries.filter(couldEndFollows).map(({ target }) => target);
  }

  /** By position in `atRisk`. A target that is not named loses nothing. */
  setLosses(losses: Losses): void {
    const found = new Map(losses);
    for (const [index, target] of this.atRisk.entries()) {
      const loss = found.get(index) ?? NO_LOSS;
      if (typeof loss === 'object') this.#losses.set(target, loss);
    }
    this.#outdate();
  }

  /** One target, or every row that a query matches. */
  tick(which: string | Query, ticked: boolean): void {
    const targets = typeof which === 'string' ? [which] : this.#inBulk(which, ticked);
    for (const target of targets) this.#choices.set(target, ticked);
    this.#outdate();
  }

  view(query: Query): ReviewView {
    const all = this.#rows();
    const counts = { all: all.length, cautions: 0, new: 0, changed: 0, unchanged: 0, covered: 0, withdrawn: 0 };
    for (const { status, cautions } of all) {
      counts[status] += 1;
      if (cautions.length > 0) counts.cautions += 1;
    }
    const rows = this.#matching(query);
    const search = query.search.trim().toLowerCase();
    const problems =
      query.filter === 'problems'
        ? this.#list.problems.filter(({ reason }) => reason.toLowerCase().includes(search))
        : [];
    return {
      revision: this.#revision,
      counts: { ...counts, problems: this.#list.problems.length },
      matches: rows.length + problems.length,
      rows: rows
        .slice(0, query.limit)
        .map((row) => ({ ...row, canTick: canTick(row), listed: this.#listed.get(row.target) })),
      problems: problems.slice(0, query.limit),
      plan: planFor(all),
      lastImportedAt: this.#baseline.previous?.importedAt,
      waiting: this.#baseline.waiting,
    };
  }

  /** `revision` is that of the view which the user agreed to. */
  sending(revision: number): Sending {
    if (revision !== this.#revision) throw new Failure('superseded');
    const { previous, existing, waiting } = this.#baseline;
    const made = new Set(existing.filter(({ fromSource }) => fromSource).map(({ target }) => target));
    // A withdrawal is offered again until it has happened, unless the user chose to keep the block.
    const carried = (previous?.targets ?? []).filter(
      (target) => (made.has(target) || waiting > 0) && !this.#listed.has(target) && this.#choices.get(target) !== false,
    );
    return { requests: writesFor(this.#rows()), listed: [...this.#listed.keys(), ...carried].join('\n') };
  }

  #outdate(): void {
    this.#reviewed = undefined;
    this.#revision += 1;
  }

  #rows(): ReviewRow[] {
    const { connection, kind, defaultSeverity, neverBlock } = this.#wish;
    this.#reviewed ??= reviewImport({
      kind,
      defaultSeverity,
      neverBlock,
      entries: this.#list.entries,
      unread: this.#list.unread,
      existing: this.#baseline.existing,
      previousTargets: this.#baseline.previous?.targets,
      refusalOf: (row) => refusalOn(connection, kind, row),
      ownDomains: ownDomains(connection),
      ownHandle: connection.handle,
      followLoss: (target) => this.#losses.get(target),
      choices: this.#choices,
    });
    return this.#reviewed;
  }

  #matching({ filter, search }: Query): ReviewRow[] {
    const wanted = search.trim().toLowerCase();
    const isKept = ({ status, cautions }: ReviewRow): boolean =>
      filter === 'all' || filter === status || (filter === 'cautions' && cautions.length > 0);
    const isFound = ({ target }: ReviewRow): boolean =>
      `${bothSpellings(target)}\n${this.#listed.get(target)?.publicComment ?? ''}`.toLowerCase().includes(wanted);
    return this.#rows().filter((row) => isKept(row) && (!wanted || isFound(row)));
  }

  /** Rows with a caution are ticked together only where the user is looking at just those. */
  #inBulk(query: Query, ticked: boolean): string[] {
    const takesCautions = query.filter === 'cautions' || query.filter === 'withdrawn';
    // Unticking a parent uncovers its subdomains, which must not then tick themselves.
    const isMeant = (row: ReviewRow): boolean =>
      !ticked || (canTick(row) && (takesCautions || row.cautions.length === 0));
    return this.#matching(query)
      .filter(isMeant)
      .map(({ target }) => target);
  }
}
