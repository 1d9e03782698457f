import { NO_LOSS } from '../../blocks/model.ts';
import type { PileOn } from '../../blocks/post.ts';
import type { ReviewInput } from '../../lists/comparing/compare.ts';
import type { ParsedList } from '../../lists/types.ts';
import { say } from '../../lists/words.ts';

// A pile-on as an import's review takes it.

/** What each person did is the row's comment, so a search finds all who did the same. */
export function listOfPileOn({ people }: PileOn): ParsedList {
  // Two accounts can go by one handle.
  const byHandle = Map.groupBy(people, ({ handle }) => handle);
  const entries = Array.from(byHandle, ([target, namesakes], index) => {
    const reactions = new Set(namesakes.flatMap((person) => person.reactions));
    const publicComment = Array.from(reactions, (reaction) => say(`reaction_${reaction}`)).join(' · ');
    return { target, line: index + 1, publicComment };
  });
  return { format: 'pile-on', targets: 'handles', entries, lifted: [], starred: [], unread: [], problems: [] };
}

/** What takes the place of a list's rules, where a pile-on's differ. */
export function rulesOfPileOn({ people, isOwnPost }: PileOn): Partial<ReviewInput> {
  const ties = new Map(people.flatMap(({ handle, tie }) => (tie ? [[handle, `tie_${tie}` as const]] : [])));
  return {
    refusalOf: ({ target }) => ties.get(target) ?? null,
    startsUnticked: isOwnPost,
    // No tick is consent to end a follow. If one was made since, the queue asks.
    followLoss: () => NO_LOSS,
    // Those who are blocked are missing when the post is gathered again, and must not be taken for withdrawn.
    previousTargets: [],
  };
}
