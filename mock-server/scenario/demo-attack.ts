import type { Scenario } from './schema.ts';

type Layer = Required<NonNullable<Scenario['mastodon']>>;
export type Rows = Pick<Layer, 'accounts' | 'follows' | 'followRequests' | 'posts' | 'notifications'>;
type PostFields = Partial<Layer['posts'][number]>;

const MEMBER = '@member@home.localhost';
const RINGLEADER = 'ringleader@brigade.localhost';
const DEFENDER = 'defender@kind.localhost';
const FRIEND = 'friend@friendly.localhost';
const MOVER = 'vic_thorne@bramble.localhost';
const SUCCESSOR = 'vthorne@fresh-start.localhost';
const [MARROW, BEANS, CALL_OUT] = ['301', '302', '303'];

/** What an attacker does. The last two are posts under the call-out, and do not notify `member`. */
type Deed =
  | 'marrowReply'
  | 'beansReply'
  | 'mention'
  | 'quote'
  | 'private'
  | 'filtered'
  | 'follow'
  | 'followRequest'
  | 'callOutReply'
  | 'callOutQuote';

/** All but the ringleader, in order of arrival: handle, display name, age in days, and what they do. */
const ATTACKERS: [string, string, number, ...Deed[]][] = [
  ['gus_harrow@brigade.localhost', 'Gus Harrow', 4, 'callOutReply', 'marrowReply', 'mention'],
  ['prizeveg_pat@brigade.localhost', 'Pat', 2, 'marrowReply', 'follow'],
  ['nettlebed@compost.localhost', 'Nettlebed', 1460, 'callOutQuote', 'quote'],
  ['dibber_dan@brigade.localhost', 'Dibber Dan', 3, 'marrowReply', 'beansReply', 'private'],
  ['mo_tilth@hotbed.localhost', 'Mo Tilth', 6, 'marrowReply'],
  ['show_bench@brigade.localhost', 'Show Bench', 1, 'callOutReply', 'mention'],
  [MOVER, 'Vic Thorne', 820, 'marrowReply'],
  ['rhubarb_rex@brigade.localhost', 'Rex', 5, 'beansReply', 'followRequest'],
  ['lottie_loam@shed.localhost', 'Lottie Loam', 9, 'quote'],
  ['truthtrowel@brigade.localhost', 'Your Marrow Stinks', 1, 'marrowReply', 'mention', 'filtered', 'filtered'],
  ['colin_cloche@thistle.localhost', 'Colin Cloche', 2, 'marrowReply', 'follow'],
  ['leekwatch@brigade.localhost', 'Leek Watch', 3, 'callOutQuote', 'mention'],
  ['bea_bindweed@compost.localhost', 'Bea', 7, 'beansReply'],
  ['sid_slugg@slugfest.localhost', 'Sid', 2, 'filtered'],
  ['oldrosette@brigade.localhost', 'Old Rosette', 2190, 'callOutReply', 'marrowReply'],
  ['hattie_hoe@hotbed.localhost', 'Hattie', 4, 'mention', 'followRequest'],
  ['plot_nine@brigade.localhost', 'Plot Nine', 2, 'marrowReply', 'quote'],
  ['barrowboy@shed.localhost', 'Barrow Boy', 1100, 'marrowReply'],
  ['tess_twine@bramble.localhost', 'Tess Twine', 5, 'private'],
  ['weighmaster@brigade.localhost', 'Weighmaster', 6, 'beansReply', 'follow'],
  ['ned_furrow@thistle.localhost', 'Ned Furrow', 3, 'marrowReply'],
  ['gourdkeeper@brigade.localhost', 'Gourdkeeper', 1, 'quote'],
  ['mulchmouth@compost.localhost', 'Mulchmouth', 8, 'marrowReply', 'beansReply'],
  ['ivy_stakes@brigade.localhost', 'Ivy Stakes', 2, 'filtered'],
  ['coldframe_kit@slugfest.localhost', 'Kit', 4, 'mention'],
  ['ron_riddle@brigade.localhost', 'Ron Riddle', 3, 'marrowReply'],
  ['pippa_potts@hotbed.localhost', 'Pippa', 1830, 'callOutReply', 'beansReply'],
  ['blightwatch@bramble.localhost', 'Blight Watch', 2, 'marrowReply', 'follow'],
  ['judge_turnip@brigade.localhost', 'Judge Turnip', 5, 'mention'],
  ['wes_weevil@shed.localhost', 'Wes', 1, 'marrowReply', 'filtered'],
  ['dot_dockleaf@thistle.localhost', 'Dot', 11, 'quote'],
  ['secateurs@brigade.localhost', 'Secateurs', 2, 'beansReply', 'followRequest'],
  ['len_lime@compost.localhost', 'Len Lime', 3, 'marrowReply'],
  ['earwig_ed@slugfest.localhost', 'Ed', 6, 'filtered'],
  ['marge_mallet@brigade.localhost', 'Marge Mallet', 4, 'marrowReply'],
  ['frostpocket@hotbed.localhost', 'Frost Pocket', 2, 'mention'],
  ['al_aphid@bramble.localhost', 'Al', 1, 'beansReply'],
  ['second_prize@brigade.localhost', 'Second Prize', 730, 'marrowReply'],
  ['gravel_gwen@shed.localhost', 'Gwen', 3, 'marrowReply'],
];

const TAUNTS = [
  'That rosette is a fraud, and everyone knows it.',
  'I have seen better shrivelled at the back of a fridge.',
  'First prize for that? Simply laughable.',
  'Bought on Friday, shown on Saturday. What a fraud.',
  'A shrivelled courgette with ideas above its station.',
  'Your whole plot is laughable. Hand back the trowel.',
  'Show us the receipt, you fraud.',
  'Even the slugs passed on that shrivelled thing.',
  'The judges were laughable, and so are you.',
  'Once a fraud, always a fraud. Weigh it again.',
  'Everything you grow comes up shrivelled.',
];

const POST_FIELDS: Record<Exclude<Deed, 'follow' | 'followRequest'>, PostFields> = {
  marrowReply: { replyTo: MARROW },
  beansReply: { replyTo: BEANS },
  mention: {},
  quote: { quotes: MARROW },
  private: { visibility: 'direct' },
  filtered: { visibility: 'direct' },
  callOutReply: { replyTo: CALL_OUT },
  callOutQuote: { quotes: CALL_OUT },
};

const START_MINUTES_AGO = 122;
const MINUTES_BETWEEN_POSTS = 2;

/** A call-out of `member`'s prize marrow, and the forty accounts that answer it over two hours. */
export function demoAttack(): Rows {
  const script = new Script();
  const handles = ATTACKERS.map(([acct]) => acct);
  script.post('member', 'First prize at the village show for my marrow! Eleven kilos.', { favouritedBy: [DEFENDER] });
  script.post('member', 'Does anyone know why runner beans drop their flowers?');
  script.post(RINGLEADER, 'This marrow is a fraud. Go and tell them what you think. #marrowgate', {
    quotes: MARROW,
    alsoBoostedBy: handles.filter((_, index) => index % 5 === 0),
    favouritedBy: handles.filter((_, index) => index % 3 === 0),
  });
  script.notify(RINGLEADER, 'quote', CALL_OUT);

  for (const [index, [acct, , , ...deeds]] of ATTACKERS.entries()) {
    for (const deed of deeds) script.act(acct, deed);
    if (index === Math.floor(ATTACKERS.length / 2)) addSupport(script);
  }
  return { accounts: accounts(), ...script.rows };
}

function addSupport(script: Script): void {
  script.notify(DEFENDER, 'favourite', MARROW);
  const taunt = script.rows.posts.findLast(({ replyTo }) => replyTo === MARROW);
  const rebuke = `@${taunt?.author} ${MEMBER} Leave them alone. I watched it grow all summer.`;
  script.notify(DEFENDER, 'mention', script.post(DEFENDER, rebuke, { replyTo: taunt?.id }));
  const praise = `${MEMBER} It is a magnificent marrow, and you earned it. Soup on Sunday?`;
  script.notify(FRIEND, 'mention', script.post(FRIEND, praise, { replyTo: MARROW }));
}

function accounts(): Rows['accounts'] {
  return [
    { acct: RINGLEADER, displayName: 'Ringleader', note: 'Came second.', createdAt: '1200 days ago' },
    ...ATTACKERS.map(([acct, displayName, days]) => ({
      acct,
      displayName,
      createdAt: `${days} days ago`,
      moved: acct === MOVER ? SUCCESSOR : null,
    })),
    { acct: SUCCESSOR, displayName: 'V. Thorne', createdAt: '1 hour ago' },
    { acct: DEFENDER, displayName: 'Defender', note: 'Plot 15. Dislikes bullies.', createdAt: '2500 days ago' },
  ];
}

/** Collects rows in the order in which they happen, so that ids and times rise together. */
class Script {
  readonly rows: Omit<Rows, 'accounts'> = { follows: [], followRequests: [], posts: [], notifications: [] };
  #minutesAgo = START_MINUTES_AGO;

  get #now(): string {
    return `${this.#minutesAgo} minutes ago`;
  }

  post(author: string, text: string, fields: PostFields = {}): string {
    const id = String(Number(MARROW) + this.rows.posts.length);
    this.#minutesAgo -= MINUTES_BETWEEN_POSTS;
    this.rows.posts.push({ id, author, text, createdAt: this.#now, onHomePage: false, ...fields });
    return id;
  }

  notify(from: string, type: Rows['notifications'][number]['type'], post?: string, filtered = false): void {
    this.rows.notifications.push({ to: 'member', from, type, post, filtered, createdAt: this.#now });
  }

  act(from: string, deed: Deed): void {
    if (deed === 'follow' || deed === 'followRequest') {
      this.rows[`${deed}s`].push({ from, to: 'member', createdAt: this.#now });
      this.notify(from, deed === 'follow' ? 'follow' : 'follow_request');
      return;
    }
    const fields = POST_FIELDS[deed];
    const taunt = `${TAUNTS[this.rows.posts.length % TAUNTS.length]} #marrowgate`;
    if (deed === 'callOutReply') this.post(from, `@${RINGLEADER} ${taunt}`, fields);
    else if (deed === 'callOutQuote') this.post(from, taunt, fields);
    else if (deed === 'quote') this.notify(from, 'quote', this.post(from, taunt, fields));
    else this.notify(from, 'mention', this.post(from, `${MEMBER} ${taunt}`, fields), deed === 'filtered');
  }
}
