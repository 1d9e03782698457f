// What the user's server has said of an account and its posts. `bio` and `html` are markup, and are never shown as such.

export interface Profile {
  id: string;
  handle: string;
  displayName: string;
  bio: string;
  url?: string;
  avatarUrl?: string;
  createdAt?: number;
  movedTo?: string;
}

export interface Attachment {
  type: string;
  /** The copy on the user's server, and the original on the author's. */
  url?: string;
  remoteUrl?: string;
  description: string;
}

export interface WholePost {
  id: string;
  author: Profile;
  url?: string;
  uri?: string;
  createdAt?: number;
  editedAt?: number;
  /** As the server names it. `direct` is a private mention. */
  visibility: string;
  warning: string;
  html: string;
  media: Attachment[];
  pollOptions: string[];
  mentions: { id: string; handle: string }[];
  replyTo?: { id: string; accountId?: string };
  quotes?: { id?: string; url?: string; accountId: string };
}

export interface Notification {
  id: string;
  type: string;
  from: Profile;
  createdAt?: number;
  /** The server's notification policy kept it aside. */
  isFiltered?: boolean;
  post?: WholePost;
}

export interface Conversation {
  accountIds: string[];
  lastPost?: WholePost;
}

/** One row of a server's answer, as it came. */
export interface ServerAnswer {
  path: string;
  body: unknown;
}

export interface Answered<Value> {
  value: Value;
  answer: ServerAnswer;
}
