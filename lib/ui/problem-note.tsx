import type { VNode } from 'preact';
import type { Problem } from '../blocks/problem.ts';
import { formatProblem } from './format.ts';

export function ProblemNote({ problem }: { problem: Problem | undefined }): VNode | null {
  if (!problem) return null;
  return (
    <p class="error" role="alert">
      {formatProblem(problem)}
    </p>
  );
}
