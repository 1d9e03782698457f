import type { Remote } from 'comlink';
import type { Severity } from '../../blocks/model.ts';
import type { WriteRequest } from '../../store/actions.ts';
import { slices } from '../../store/bulk-jobs.ts';
import { Review, type Sending } from './review.ts';

/** A review in the worker. What it gives the page is copied on the page's thread, so long answers come in parts. */
export class WorkerReview extends Review {
  #requests: WriteRequest[] = [];

  /** One target to a line, and `each` lines to a text. */
  surveyTexts(each: number, raisedTo?: Severity): string[] {
    return Array.from(slices(this.toSurvey(raisedTo), each), (some) => some.join('\n'));
  }

  beginSending(revision: number): Omit<Sending, 'requests'> & { count: number } {
    const { requests, ...rest } = this.sending(revision);
    this.#requests = requests;
    return { ...rest, count: requests.length };
  }

  requests(from: number, to: number): WriteRequest[] {
    return this.#requests.slice(from, to);
  }
}

export type RemoteReview = Remote<WorkerReview>;
