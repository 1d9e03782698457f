import { createHash } from 'node:crypto';
import type { Random } from '../random.ts';
import { type Answered, type Sent, SocketlessMock } from '../socketless-mock.ts';
import { TARGETS } from '../world.ts';

export const HOST = 'lists.example';
export const KINDS = ['domain', 'serverDomain', 'account'] as const;
export type Kind = (typeof KINDS)[number];
export type Level = 'silence' | 'suspend';
/** In a kind without severities, every row is a `silence`. */
export type Rows = ReadonlyMap<string, Level>;

const HEADER = '#domain,#severity,#reject_media,#reject_reports,#public_comment,#obfuscate';
const BROKEN: [name: string, status: number, body: string][] = [
  ['gone', 404, 'Not found'],
  ['down', 503, 'Try later'],
  ['empty', 200, ''],
  ['a header alone', 200, HEADER],
  ['parked', 200, '<!doctype html><title>For sale</title><p>Buy it at b.example'],
  ['cut short', 200, '[{"domain":"b.example"},{"dom'],
];
const FLOOD = Array.from({ length: 22 }, (_, index) => `flood${index}.example`);

const digestOf = (text: string) => createHash('sha256').update(text).digest('hex');

/** Someone who keeps a blocklist at one address, not always well. */
export class Publisher {
  readonly url: string;
  /** Every sound version that was served, by the digest of its text. */
  readonly served = new Map<string, Rows>();
  rows: Rows = new Map();
  broken: (typeof BROKEN)[number] | undefined;
  readonly #kind: Kind;
  readonly #random: Random;
  #usual = new Map<string, Level>();

  constructor(name: string, kind: Kind, random: Random) {
    this.url = `https://${HOST}/${name}`;
    this.#kind = kind;
    this.#random = random;
    for (const target of TARGETS[kind]) if (random.chance(0.55)) this.#usual.set(target, this.#level());
    this.#edit();
  }

  #level(): Level {
    return this.#kind === 'serverDomain' && this.#random.chance(0.4) ? 'suspend' : 'silence';
  }

  #edit(): void {
    const rows = new Map(this.#usual);
    for (const target of this.#random.some(TARGETS[this.#kind], 3)) {
      const was = rows.get(target);
      if (!was) rows.set(target, this.#level());
      else if (this.#kind === 'serverDomain' && this.#random.chance(0.45))
        rows.set(target, was === 'suspend' ? 'silence' : 'suspend');
      else if (rows.size > 1) rows.delete(target);
    }
    this.#usual = rows;
    this.rows = rows;
  }

  /** Gives the name of what happened. A mishap lasts until the next change. */
  change(): string {
    const random = this.#random;
    const what = random.weighted([
      [12, 'edited'],
      [1, 'shrank'],
      [0.7, 'swelled'],
      [2, 'broke'],
      [this.broken || this.rows !== this.#usual ? 8 : 0, 'recovered'],
    ]);
    this.broken = what === 'broke' ? random.pick(BROKEN) : undefined;
    const flood = FLOOD.map((domain) => [this.#kind === 'account' ? `x@${domain}` : domain, 'silence'] as const);
    if (what === 'edited') this.#edit();
    if (what === 'recovered') this.rows = this.#usual;
    if (what === 'shrank') this.rows = new Map([random.pick([...this.#usual])]);
    if (what === 'swelled') this.rows = new Map([...this.#usual, ...flood]);
    return what;
  }

  answer({ headers: asked }: Sent): Answered {
    if (this.broken) return { status: this.broken[1], headers: {}, body: this.broken[2] };
    const csv = Array.from(this.rows, ([target, level]) => `${target},${level},false,false,,false`);
    const body = (this.#kind === 'serverDomain' ? [HEADER, ...csv] : [...this.rows.keys()]).join('\n');
    this.served.set(digestOf(body), this.rows);
    const headers = { etag: `"${digestOf(body)}"`, 'cache-control': 'no-store' };
    return { status: asked['if-none-match'] === headers.etag ? 304 : 200, headers, body };
  }
}

/** The mock, with a host of lists on the same faulty network. */
export class MockWithLists extends SocketlessMock {
  publishers: Publisher[] = [];

  override async handle(sent: Sent): Promise<Answered> {
    return this.publishers.find(({ url }) => url === sent.url.href)?.answer(sent) ?? super.handle(sent);
  }
}
