import type { Environment } from '../engine/context.ts';
import { Engine } from '../engine/index.ts';
import type { Stage } from '../store/bulk-jobs.ts';
import { acceptRestore, backupFeature, restorePart, stageRestore } from './backup/restore.ts';
import { editNeverBlock, neverBlockFeature } from './imports/never-block.ts';
import { importsFeature, saveSource } from './imports/sources.ts';
import { gatherPileOn } from './pile-ons/gather.ts';
import { findPost, readRules, sendReport } from './reports/send.ts';
import { subscriptionsFeature } from './subscriptions/feature.ts';
import { Subscriber } from './subscriptions/subscriber.ts';

/** The engine with every feature wired in, as the background runs it. */
export class Palisade extends Engine {
  readonly subscriptions = new Subscriber(this);
  readonly saveSource = this.withContext(saveSource);
  readonly editNeverBlock = this.withContext(editNeverBlock);
  readonly gatherPileOn = this.withContext(gatherPileOn);
  readonly findPost = this.withContext(findPost);
  readonly readRules = this.withContext(readRules);
  readonly sendReport = this.withContext(sendReport);
  readonly restore = this.withContext(restorePart);
  readonly stageRestore = this.withContext(stageRestore);

  constructor(environment: Environment) {
    super(environment);
    const { context, subscriptions } = this;
    context.features.push(
      importsFeature,
      neverBlockFeature(context),
      subscriptionsFeature(context, subscriptions),
      backupFeature(context),
    );
  }

  acceptRestore(stage: Stage): Promise<void> {
    return this.thenRun(acceptRestore(this.context, stage));
  }
}

export type { Loaders } from '../engine/context.ts';
