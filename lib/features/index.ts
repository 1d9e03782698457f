import type { Environment } from '../engine/context.ts';
import { Engine } from '../engine/index.ts';
import { signOut } from '../engine/sign-out.ts';
import type { Stage } from '../store/bulk-jobs.ts';
import { acceptRestore, backupFeature, restorePart, stageRestore } from './backup/restore.ts';
import { deleteAllOn, deleteItem, deletePeople, saveNote } from './evidence/edit.ts';
import { readAhead } from './evidence/save-first.ts';
import { Saver } from './evidence/saver.ts';
import { editNeverBlock, neverBlockFeature } from './imports/never-block.ts';
import { importsFeature, saveSource } from './imports/sources.ts';
import { readFollowRequests, readNotifications, readPost } from './mentions/read.ts';
import { gatherPileOn } from './pile-ons/gather.ts';
import { muteThread } from './pile-ons/mute-thread.ts';
import { findGonePosts, findPost, readRules, sendReport } from './reports/send.ts';
import { readRelationships } from './senders/relationships.ts';
import { ShieldKeeper } from './shield/keeper.ts';
import { subscriptionsFeature } from './subscriptions/feature.ts';
import { Subscriber } from './subscriptions/subscriber.ts';

/** The engine with every feature wired in, as the background runs it. */
export class Palisade extends Engine {
  readonly subscriptions = new Subscriber(this);
  readonly evidence = new Saver(this.context);
  readonly shield = new ShieldKeeper(this.context);
  readonly readEvidenceAhead = this.withContext(readAhead);
  readonly saveEvidenceNote = this.withContext(saveNote);
  readonly deleteEvidence = this.withContext(deletePeople);
  readonly deleteEvidenceItem = this.withContext(deleteItem);
  readonly saveSource = this.withContext(saveSource);
  readonly editNeverBlock = this.withContext(editNeverBlock);
  readonly gatherPileOn = this.withContext(gatherPileOn);
  readonly muteThread = this.withContext(muteThread);
  readonly readNotifications = this.withContext(readNotifications);
  readonly readFollowRequests = this.withContext(readFollowRequests);
  readonly readPost = this.withContext(readPost);
  readonly readRelationships = this.withContext(readRelationships);
  readonly findPost = this.withContext(findPost);
  readonly findGonePosts = this.withContext(findGonePosts);
  readonly readRules = this.withContext(readRules);
  readonly sendReport = this.withContext(sendReport);
  readonly restore = this.withContext(restorePart);
  readonly stageRestore = this.withContext(stageRestore);

  constructor(environment: Environment) {
    super(environment);
    const { context, subscriptions, evidence, shield } = this;
    context.features.push(
      importsFeature,
      neverBlockFeature(context),
      subscriptionsFeature(context, subscriptions),
      backupFeature(context),
      evidence,
      shield,
    );
  }

  /** The evidence stays, unless the user has said otherwise. */
  override signOut(connectionId: string, deletesEvidence = false): Promise<{ revoked: boolean }> {
    if (!deletesEvidence) return super.signOut(connectionId);
    return this.thenRun(signOut(this.context, connectionId, (tx) => deleteAllOn(tx, connectionId)));
  }

  acceptRestore(stage: Stage): Promise<void> {
    return this.thenRun(acceptRestore(this.context, stage));
  }
}

export type { Loaders } from '../engine/context.ts';
