import { useMemo, useState } from 'preact/hooks';
import type { Problem } from '../../../lib/blocks/problem.ts';
import type { ReportedPost } from '../../../lib/features/reports/quotes.ts';
import type { FormSubject } from '../../../lib/features/reports/subject.ts';
import { send } from '../../../lib/messages.ts';
import { type PostChoice, usePostField } from './post-field.tsx';
import { reportedPostOf } from './saved-posts.tsx';

export interface ChosenPosts {
  linked: PostChoice;
  ticked: string[];
  setTicked(ids: string[]): void;
  /** Those that the report names. */
  included: ReportedPost[];
  privateCount: number;
  /** Chosen, but the server no longer has them. */
  leftOut: ReportedPost[];
  /** Those for which the last report was refused. The user has yet to say what is to become of them. */
  refused: string[];
  findRefused(problem: Problem): Promise<void>;
  leaveOutRefused(): void;
}

/** The posts of a report: those ticked in the evidence, and one given by its address. */
export function useChosenPosts({ connectionId, accountId, posts, clicked }: FormSubject): ChosenPosts {
  const linked = usePostField(connectionId, accountId, clicked.address ?? '');
  const [ticked, setTicked] = useState(clicked.id ? [clicked.id] : []);
  const [refused, setRefused] = useState<string[]>([]);
  const [gone, setGone] = useState<string[]>([]);

  const saved = useMemo(() => posts.filter(({ remoteId }) => ticked.includes(remoteId)), [posts, ticked]);
  // Their HTML is parsed for this, which must not happen at each key of the comment.
  const reported = useMemo(() => saved.map(reportedPostOf), [saved]);
  const byAddress =
    linked.post && !ticked.includes(linked.post.id) ? [{ id: linked.post.id, text: linked.post.excerpt }] : [];
  const chosen = [...reported, ...byAddress];
  const included = chosen.filter(({ id }) => !gone.includes(id));

  async function findRefused({ code }: Problem): Promise<void> {
    const postIds = included.map(({ id }) => id);
    if (code !== 'notFound' || postIds.length === 0) return setRefused([]);
    const found = await send('report.findGone', { connectionId, accountId, postIds }).catch(() => []);
    // The server does not say which post it refused. If asking does not tell, it may be any.
    setRefused(found.length > 0 ? found : postIds);
  }

  return {
    linked,
    ticked,
    setTicked,
    included,
    privateCount: saved.filter(({ group, remoteId }) => group === 'privatePost' && !gone.includes(remoteId)).length,
    leftOut: chosen.filter(({ id }) => gone.includes(id)),
    refused: refused.filter((id) => included.some((post) => post.id === id)),
    findRefused,
    leaveOutRefused: () => setGone([...gone, ...refused]),
  };
}
