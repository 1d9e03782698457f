import { render } from 'preact';
import { openRelayedDatabase } from '../../lib/ui/relayed-database.ts';
import { StartProblem } from '../../lib/ui/start-problem.tsx';
import { openPopup } from '../popup/open.tsx';

// The popup in Firefox's private windows. It is a page of its own, so that the ordinary one loads none of the relay.
openPopup(Promise.resolve(openRelayedDatabase())).catch((error: unknown) =>
  render(<StartProblem error={error} />, document.body),
);
