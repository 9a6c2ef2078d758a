import { duration, flag, httpUrl, jsonObject, oneOf, optional, setting, text, type ValuesOf } from './parsers.js';

export const OAUTH_PROVIDERS = ['github', 'google', 'microsoft', 'linkedin', 'oidc'] as const;
export type OAuthProviderName = (typeof OAUTH_PROVIDERS)[number];

/** Kept letter for letter: a trailing slash makes another issuer. */
function issuer(given: unknown): string {
  httpUrl(given);
  return text(given);
}

function userinfoUrl(given: unknown): string {
  // Google's strategy tells the format of the answer by this ending.
  if (new URL(httpUrl(given)).pathname.endsWith('/userinfo')) return httpUrl(given);
  throw new Error('must end in /userinfo');
}

function rolePlans(given: unknown): Record<string, string> {
  const map = jsonObject(given);
  if (Object.values(map).every((plan) => typeof plan === 'string')) return map as Record<string, string>;
  throw new Error('must map each role to a plan, such as {"staff": "pro"}');
}

export const oauthSettings = {
  /** `tokens` puts `token` and `refresh` in the callback's URL instead of a code, and so in the browser's history. */
  oauthRedirectMode: setting(oneOf('code', 'tokens'), 'code'),
  /** The time limit for each call to a provider. */
  oauthTimeout: setting(duration, 10),

  /** Turn on GitHub. */
  githubClientId: optional(text),
  githubClientSecret: optional(text),
  /** The addresses of an Enterprise Server, whose API is by default at `<GITHUB_URL>/api/v3`. */
  githubUrl: setting(httpUrl, 'https://github.com'),
  githubApiUrl: optional(httpUrl),

  /** Turn on Google. */
  googleClientId: optional(text),
  googleClientSecret: optional(text),
  /** Google's endpoints. The last must end in `/userinfo`. */
  googleAuthorizationUrl: setting(httpUrl, 'https://accounts.google.com/o/oauth2/v2/auth'),
  googleTokenUrl: setting(httpUrl, 'https://oauth2.googleapis.com/token'),
  googleUserinfoUrl: setting(userinfoUrl, 'https://openidconnect.googleapis.com/v1/userinfo'),

  /** Turn on Microsoft. */
  microsoftClientId: optional(text),
  microsoftClientSecret: optional(text),
  /** Who may sign in. It may also be `organizations`, `consumers` or a tenant's id, and must suit your registration. */
  microsoftTenant: setting(text, 'common'),
  /** Change it for a national cloud. */
  microsoftUrl: setting(httpUrl, 'https://login.microsoftonline.com'),

  /** Turn on LinkedIn. */
  linkedinClientId: optional(text),
  linkedinClientSecret: optional(text),
  linkedinIssuer: setting(issuer, 'https://www.linkedin.com/oauth'),

  /** Turn on an OpenID Connect issuer. A public client needs no secret. */
  oidcIssuer: optional(issuer),
  oidcClientId: optional(text),
  oidcClientSecret: optional(text),
  /** What the log-in page calls it. */
  oidcName: setting(text, 'OpenID Connect'),
  /** What Plangate asks it for. */
  oidcScopes: setting(text, 'openid email profile'),
  /** The claim with the user's roles, such as `realm_access.roles`, and the plan that each role gives. */
  oidcRoleClaim: setting(text, 'roles'),
  oidcRolePlans: setting(rolePlans, {}),
  /** Passes passwords to the issuer. */
  oidcPasswordGrant: setting(flag, false),
};

/** A provider that is half set up is a mistake, which is better found at the start than by a user. */
export function oauthFaults(settings: ValuesOf<typeof oauthSettings>): string[] {
  const faults = OAUTH_PROVIDERS.flatMap((name) => {
    const [id, secret] = [settings[`${name}ClientId`], settings[`${name}ClientSecret`]];
    const prefix = name.toUpperCase();
    if (secret && !id) return [`${prefix}_CLIENT_ID must be set beside ${prefix}_CLIENT_SECRET.`];
    // An OIDC client may be a public one.
    return id && !secret && name !== 'oidc' ? [`${prefix}_CLIENT_SECRET must be set beside ${prefix}_CLIENT_ID.`] : [];
  });
  const needsOidc = settings.oidcIssuer || settings.oidcClientId || settings.oidcPasswordGrant;
  if (needsOidc && !(settings.oidcIssuer && settings.oidcClientId)) {
    faults.push('OIDC_ISSUER and OIDC_CLIENT_ID must both be set for OIDC.');
  }
  return faults;
}
