import { MODEL_COUNT, testSeeds } from './seeds.ts';
import { runSequence } from './sequence.ts';

const MUST_MEET = [
  ...['add done', 'update done', 'remove done', 'add asking', 'add cancelled', 'add failed'],
  ...['stopped worker', 'full disk', 'revoked token', '429', '500', '503', 'page 200', 'page 502', 'slow evidence'],
  ...['lost after a write', '500 after a write', 'twice after a write'],
  ...['mute add done', 'mute update done', 'mute remove done', 'mute add keptAsItWas', 'mute ended'],
  ...['link add done', 'link update done', 'link remove done', 'shared write'],
  ...[
    'note done',
    'note cancelled',
    'undo of a note done',
    'expiry remove done',
    'elsewhere remove done',
    'blocked again',
  ],
];

// Too rare to be in every hundred, so they are asked of the whole run.
const RARE = [
  ...['follow done', 'follow ended late', 'followed again after a late job'],
  ...['link add keptAsItWas', 'undid a pair', 'link instead', 'mute instead'],
  ...['kept a suspended account', 'expiry remove asking'],
];

testSeeds('sequences %i to %i keep every promise', runSequence, {
  count: MODEL_COUNT,
  perTest: 100,
  // A run that is kept to some lists cannot meet everything.
  ...(process.env.PALISADE_MODEL_LISTS
    ? { mustMeet: ['stopped worker'], rare: [] }
    : { mustMeet: MUST_MEET, rare: RARE }),
});
