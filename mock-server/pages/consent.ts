import { type Html, html } from '../http/html.ts';
import { roleOf } from '../mastodon/roles.ts';
import type { Account, App } from '../state/records.ts';
import { errorPage, page } from './layout.ts';

interface Consent {
  app: App;
  scopes: string[];
  /** The request's parameters, which the form sends again. */
  carried: { name: string; value: string | undefined }[];
  users: Account[];
  domain: string;
}

export function consentPage({ app, scopes, carried, users, domain }: Consent): Html {
  return page(
    'Authorization required',
    html`<main class="narrow"><form class="card" method="post" action="/oauth/authorize">
<h1>Authorization required</h1>
<p><strong><bdi>${app.name}</bdi></strong> would like to use your account on ${domain}, a mock server.</p>
<p>It asks for: ${scopes.map((scope) => html`<code>${scope}</code> `)}</p>
${carried.map(({ name, value }) => html`<input type="hidden" name="${name}" value="${value}">`)}
<fieldset><legend>Sign in as</legend>${users.map(userChoice)}</fieldset>
<button class="primary" type="submit" name="decision" value="authorize">Authorize</button>
<button type="submit" name="decision" value="deny">Deny</button>
</form></main>`,
  );
}

function userChoice(user: Account, index: number): Html {
  return html`<label><input type="radio" name="user" value="${user.username}"${index === 0 && html` checked`}>
@${user.username} <span class="muted">(${roleOf(user).name || 'ordinary user'})</span></label>`;
}

/** For an app with no address to redirect to. */
export function codePage(code: string | undefined): Html {
  if (!code) return errorPage('Access denied', 'The app was not authorized.');
  return page(
    'Authorization code',
    html`<main class="narrow"><h1>Authorization code</h1><p>Copy this into the app:</p>
<p><code class="copy" id="code">${code}</code></p></main>`,
  );
}
