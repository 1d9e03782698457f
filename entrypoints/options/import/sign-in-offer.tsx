import type { VNode } from 'preact';
import { type Connection, needsWiderSignIn } from '../../../lib/blocks/connection.ts';
import type { Kind } from '../../../lib/blocks/model.ts';
import { connectionLabel } from '../../../lib/ui/format.ts';
import { WiderSignIn } from '../connections/wider-sign-in.tsx';
import { KIND_VIEWS } from '../kinds/index.ts';

/** The scopes that a new sign-in would add, if they are all that keeps this kind from a connection. */
export function lackedScopes({ offers }: Connection, kind: Kind, otherwise?: string[]): string[] | undefined {
  return needsWiderSignIn(offers[kind]) ? (KIND_VIEWS[kind].scopes ?? otherwise) : undefined;
}

export function SignInOffer({ connection, scopes }: { connection: Connection; scopes?: string[] }): VNode | null {
  if (!scopes) return null;
  return (
    <div class="notice" data-tone="question">
      <p class="notice-title">{connectionLabel(connection)}</p>
      <WiderSignIn connection={connection} scopes={scopes} />
    </div>
  );
}
