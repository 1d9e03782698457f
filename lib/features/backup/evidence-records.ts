import * as v from 'valibot';
import type { Attachment, Profile, WholePost } from '../../blocks/evidence.ts';
import { CATEGORIES, type SentReport } from '../../blocks/report.ts';
import { type EvidenceItem, type EvidenceRecord, ITEM_GROUPS } from '../../store/evidence-records.ts';
import { AnyWebAddress, Count, Time } from '../../store/schemas.ts';
import { flag, Name, record, text, time } from './records.ts';

const texts = v.array(v.string());
const person = { connectionId: Name, accountId: Name };

const ProfileRecord = record<Profile>({
  id: Name,
  handle: Name,
  displayName: v.string(),
  bio: v.string(),
  url: text,
  avatarUrl: text,
  movedTo: text,
  createdAt: time,
});

const PostRecord = record<WholePost>({
  id: Name,
  author: ProfileRecord,
  url: text,
  uri: text,
  createdAt: time,
  editedAt: time,
  visibility: v.string(),
  warning: v.string(),
  html: v.string(),
  media: v.array(record<Attachment>({ type: v.string(), url: text, remoteUrl: text, description: v.string() })),
  pollOptions: texts,
  mentions: v.array(v.object({ id: Name, handle: v.string() })),
  replyTo: v.optional(v.object({ id: Name, accountId: text })),
  quotes: v.optional(v.object({ id: text, url: text, accountId: Name })),
});

const ReportRecord = record<SentReport>({
  sentAt: Time,
  isConfirmed: flag,
  category: v.picklist(CATEGORIES),
  ruleIds: texts,
  rules: texts,
  postIds: texts,
  comment: v.string(),
  forward: v.boolean(),
});

export const PersonRecord = record<EvidenceRecord>({
  ...person,
  handle: Name,
  baseUrl: AnyWebAddress,
  ownHandle: Name,
  counts: v.record(v.picklist(ITEM_GROUPS), Count),
  size: Count,
  savedAt: Time,
  note: v.string(),
  reports: v.array(ReportRecord),
});

export const ItemRecord = record<EvidenceItem>({
  ...person,
  group: v.picklist(ITEM_GROUPS),
  remoteId: v.string(),
  version: v.string(),
  savedAt: Time,
  author: ProfileRecord,
  post: v.optional(PostRecord),
  parent: v.nullish(PostRecord),
  notification: v.optional(v.object({ type: v.string(), createdAt: time, isFiltered: flag })),
  endsConversation: flag,
  isCut: flag,
  answers: v.array(v.object({ path: v.string(), body: v.unknown() })),
});
