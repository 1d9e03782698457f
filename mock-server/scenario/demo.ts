import { canonicalEmailHash } from '../mastodon/emails.ts';
import { demoAttack, type Rows } from './demo-attack.ts';
import { demoLists } from './demo-lists.ts';
import type { Scenario } from './schema.ts';

const TROLL = 'troll@noisy.localhost';
const HECKLER = 'heckler@noisy.localhost';
const CRITIC = 'critic@split.localhost';
const STRANGER = 'stranger@far.localhost';
const FRIEND = 'friend@friendly.localhost';
const GARDENER = 'gardener@friendly.localhost';
const BAKER = 'baker@friendly.localhost';
const NEIGHBOUR = 'neighbour@friendly.localhost';
const GRUMP = 'grump@friendly.localhost';
const WRITER = 'writer@press.localhost';
const POTTER = 'potter@crafts.localhost';
const NEWCOMER = 'newcomer@polite.localhost';
const ECHO = 'echo@noisy.localhost';
const BANDWAGON = 'bandwagon@split.localhost';
const ONLOOKER = 'onlooker@press.localhost';
/** Without a port, which a filter's keyword for the site would miss. The mock's pages add theirs to the link. */
const OUTRAGE = 'https://tabloid.localhost/outrage';
const LONG_AGO = '400 days ago';
const BEFORE_THE_ATTACK = '4 hours ago';

const attack = demoAttack();

function since<Row>(createdAt: string, rows: Row[]): (Row & { createdAt: string })[] {
  return rows.map((row) => ({ ...row, createdAt }));
}

/** `basic`, and a small invented fediverse on hosts that browsers send to loopback. */
export const demo: Scenario = {
  version: 1,
  extends: 'basic',
  mastodon: {
    domain: 'home.localhost',
    title: 'Palisade demo',
    showDomainBlocksTo: 'everyone',
    showCommentsTo: 'everyone',
    accounts: [
      { acct: TROLL, displayName: 'Loud Troll', note: 'Only asking questions. All day. To everyone.' },
      { acct: HECKLER, displayName: 'Heckler', note: 'Here for the pile-on.' },
      { acct: CRITIC, webHost: 'social.split.localhost', displayName: 'Critic', note: 'Hard to please.' },
      { acct: STRANGER, displayName: 'Passing Stranger', note: 'New to your server.', known: false },
      { acct: FRIEND, displayName: 'Old Friend', note: 'Walks, books and soup.' },
      { acct: GARDENER, displayName: 'Gardener', note: 'Plot 14, by the water butt.' },
      { acct: BAKER, displayName: 'Baker', note: 'Up before everyone.' },
      { acct: NEIGHBOUR, displayName: 'Neighbour', note: 'Has your ladder.' },
      { acct: GRUMP, displayName: 'Grump', note: 'The one bad apple on a good server.' },
      { acct: WRITER, displayName: 'Columnist', note: 'Opinions, weekly.' },
      { acct: POTTER, displayName: 'Potter', note: 'Makes mugs. Boosts everything.' },
      { acct: NEWCOMER, displayName: 'Newcomer', note: 'Has asked to follow you.' },
      { acct: ECHO, displayName: 'Echo', note: 'What he said.' },
      {
        acct: BANDWAGON,
        webHost: 'social.split.localhost',
        displayName: 'Bandwagon',
        note: 'Boosts first, reads later.',
      },
      { acct: ONLOOKER, displayName: 'Onlooker', note: 'Never posts. Likes a fight.' },
      ...attack.accounts,
    ],
    follows: [
      ...since(LONG_AGO, [
        { from: 'member', to: FRIEND },
        { from: 'member', to: GARDENER },
        { from: FRIEND, to: 'member' },
        { from: BAKER, to: 'member' },
        { from: NEIGHBOUR, to: 'member' },
        { from: 'member', to: POTTER, reblogs: false },
      ]),
      ...attack.follows,
    ],
    followRequests: [{ from: NEWCOMER, to: 'member', createdAt: BEFORE_THE_ATTACK }, ...attack.followRequests],
    lists: [{ owner: 'member', title: 'Makers', accounts: [POTTER] }],
    posts: [
      ...since<Rows['posts'][number]>(BEFORE_THE_ATTACK, [
        {
          id: '201',
          author: 'member',
          text: 'My first tomatoes of the year. Small, but all mine.',
          favouritedBy: [TROLL],
        },
        {
          id: '202',
          author: TROLL,
          replyTo: '201',
          text: '@member@home.localhost You call those tomatoes? Everyone, come and look.',
          alsoBoostedBy: [HECKLER, ECHO, BANDWAGON],
          favouritedBy: [HECKLER, CRITIC, GRUMP, BAKER, ECHO, ONLOOKER],
        },
        {
          id: '203',
          author: HECKLER,
          replyTo: '202',
          text: `@${TROLL} @member@home.localhost I have seen bigger peas.`,
        },
        {
          id: '204',
          author: CRITIC,
          replyTo: '202',
          text: '@member@home.localhost Some people should not be given soil.',
        },
        {
          id: '205',
          author: STRANGER,
          replyTo: '202',
          text: '@member@home.localhost No idea who you are, but give up.',
        },
        { id: '206', author: FRIEND, replyTo: '202', text: '@member@home.localhost Ignore them. They look delicious.' },
        { id: '207', author: GRUMP, replyTo: '206', text: `@${FRIEND} They really do not.` },
        { id: '208', author: TROLL, text: 'Three people blocked me today, which proves that I am right.' },
        { id: '209', author: GARDENER, text: 'The seed swap is on Saturday. Bring envelopes.', boostedBy: FRIEND },
        { id: '210', author: HECKLER, quotes: '209', text: 'Imagine being excited about envelopes.', boostedBy: TROLL },
        { id: '211', author: BAKER, text: `There is a spare loaf for @${NEIGHBOUR}, in exchange for a ladder.` },
        { id: '212', author: GRUMP, text: 'This server was better before any of you joined.' },
        { id: '213', author: CRITIC, text: 'Reviewed the sunrise. Derivative.' },
        { id: '214', author: WRITER, text: 'New column: why your hobby is a waste of time.' },
        { id: '215', author: GARDENER, text: `Have you seen what they say about allotments? ${OUTRAGE}` },
        { id: '216', author: FRIEND, text: 'A gentler read for the evening: https://not-tabloid.localhost/calm' },
        { id: '217', author: POTTER, text: `I should not have clicked on ${OUTRAGE}, and nor should you.` },
        {
          id: '231',
          author: TROLL,
          visibility: 'direct',
          contentWarning: 'About your tomatoes',
          text: '@member@home.localhost I drew them for you, actual size. Take up stamps.',
          media: [{ url: 'https://noisy.localhost/media/tomatoes.png', description: 'Three red dots beside a ruler.' }],
        },
        {
          id: '232',
          author: HECKLER,
          visibility: 'direct',
          text: '@member@home.localhost Nobody asked to see your salad.',
        },
      ]),
      ...attack.posts,
    ],
    notifications: [
      { to: 'member', from: TROLL, type: 'mention', post: '202' },
      { to: 'member', from: HECKLER, type: 'mention', post: '203' },
      { to: 'member', from: FRIEND, type: 'mention', post: '206' },
      { to: 'member', from: TROLL, type: 'favourite', post: '201', createdAt: BEFORE_THE_ATTACK },
      { to: 'member', from: TROLL, type: 'mention', post: '231' },
      { to: 'member', from: HECKLER, type: 'mention', post: '232', filtered: true },
      ...attack.notifications,
    ],
    rules: [
      { text: 'No harassment or pile-ons', hint: 'That includes calling on others to join in.' },
      { text: 'No spam', hint: 'No advertising that nobody asked for.' },
      { text: 'No pretending to be someone else' },
    ],
    serverDomainBlocks: [
      {
        domain: 'spam-wave.example',
        severity: 'suspend',
        publicComment: 'Spam',
        privateComment: 'Open sign-ups, no staff.',
      },
      { domain: 'hateful.example', severity: 'suspend', publicComment: 'Harassment', obfuscate: true },
      { domain: 'rowdy.example', severity: 'silence', rejectReports: true, publicComment: 'Slow to moderate' },
      { domain: 'huge-videos.example', severity: 'noop', rejectMedia: true, privateComment: 'Fills the disk.' },
    ],
    emailDomainBlocks: [
      {
        domain: 'throwaway-mail.example',
        attempts: [0, 0, 0, 1, 1, 1, 1, 1, 2, 2, 4, 6].map((daysAgo, n) => ({ daysAgo, ip: `192.0.2.${(n % 3) + 1}` })),
      },
      { domain: 'free-inbox.example', allowWithApproval: true, attempts: [{ daysAgo: 3, ip: '192.0.2.9' }] },
      { domain: 'bulk-sender.example' },
    ],
    canonicalEmailBlocks: [{ hash: canonicalEmailHash('ban.evader@mail.example') }],
  },
  appnet: {
    users: [{ id: '4', username: 'friend', name: 'Friend', description: 'Walks, books and soup.' }],
    follows: [
      { from: 'member', to: 'friend' },
      { from: 'friend', to: 'member' },
    ],
  },
  articles: [
    {
      host: 'blog.localhost',
      path: '/your-hobby',
      title: 'Why your hobby is a waste of time',
      creator: `@${WRITER}`,
      paragraphs: [
        'Every spring, otherwise sensible people spend a fortune to grow four tomatoes, and then tell us about it.',
        'I have never tried it myself. I find that experience only gets in the way of a strong opinion.',
        'Next week: bread, and who is to blame for it.',
      ],
    },
    {
      host: 'tabloid.localhost',
      path: '/outrage',
      title: 'Fury as allotments found to contain vegetables',
      paragraphs: [
        'Residents were left reeling last night after a marrow was seen in broad daylight, yards from a school.',
        '“Nobody asked us,” said one, whom we had asked. The marrow did not respond to a request for comment.',
        'Is your shed next? Eleven more reasons to be furious follow tomorrow.',
      ],
    },
    {
      host: 'not-tabloid.localhost',
      path: '/calm',
      title: 'A quiet week on the allotments',
      paragraphs: ['It rained on Tuesday, which the beans needed. Nobody was furious.'],
    },
  ],
  tour: [
    {
      host: 'noisy.localhost',
      path: '/@troll',
      title: 'A troll’s profile',
      description: 'Block the account or its whole server in one click, or mute it. Then report it.',
    },
    {
      host: 'noisy.localhost',
      path: '/@troll/202',
      title: 'A pile-on',
      description: 'Right-click a reply to block its author, or review the whole pile-on from the toolbar.',
    },
    {
      host: 'friendly.localhost',
      path: '/@grump',
      title: 'A server where you have friends',
      description: 'Blocking this domain would end follows, so Palisade asks first.',
    },
    {
      host: 'blog.localhost',
      path: '/your-hobby',
      title: 'A blog article',
      description: 'An ordinary site that names its writer’s account.',
    },
    {
      host: 'social.split.localhost',
      path: '/@critic',
      title: 'A server with two names',
      description: 'The domain to block is not the one in the address bar.',
    },
    {
      host: 'home.localhost',
      path: '/home',
      title: 'Your home timeline',
      description: 'Boosts, a quote and mentions, each with its own author.',
    },
    {
      host: 'home.localhost',
      path: '/notifications',
      title: 'Your notifications',
      description: 'Replies and private mentions. Block a sender and reload: the server has deleted theirs.',
    },
    {
      host: 'home.localhost',
      path: '/notifications',
      title: 'Forty strangers at once',
      description: 'Your prize marrow has drawn a crowd. Open Palisade from the toolbar there, and choose Mentions.',
    },
    {
      host: 'tabloid.localhost',
      path: '/outrage',
      title: 'A news site',
      description: 'It has no account to block. Blocking the site hides posts that link to it.',
    },
    {
      host: 'home.localhost',
      path: '/home',
      title: 'Links in your timeline',
      description: 'Two posts link to the news site. Block it and reload: they go, and a look-alike stays.',
    },
    {
      host: 'home.localhost',
      path: '/lists',
      title: 'Blocklists to subscribe to',
      description: 'Subscribe to a published list, then change it and see what Palisade suggests.',
    },
  ],
  lists: demoLists,
};
