import type { Config } from '../../../config/index.js';
import type { PassportRecipe } from './passport-provider.js';
import { checkedProfile, standardClaims, type OutsideProfile } from './provider.js';
import { googleWord, wordOf } from './vouching.js';

export const GOOGLE_ISSUER = 'https://accounts.google.com';

interface PassportProfile {
  _json: Record<string, unknown>;
  emails?: { value?: unknown; primary?: unknown; verified?: unknown }[];
}

export function githubRecipe(config: Config, callbackURL: string): PassportRecipe {
  const site = config.githubUrl;
  const api = config.githubApiUrl ?? (site === 'https://github.com' ? 'https://api.github.com' : `${site}/api/v3`);
  const userEmailURL = `${api}/user/emails`;
  return {
    load: () => import('passport-github2'),
    options: {
      clientID: config.githubClientId,
      clientSecret: config.githubClientSecret,
      callbackURL,
      authorizationURL: `${site}/login/oauth/authorize`,
      tokenURL: `${site}/login/oauth/access_token`,
      userProfileURL: `${api}/user`,
      userEmailURL,
      scope: ['user:email'],
      // Without it, the strategy drops `verified`.
      allRawEmails: true,
    },
    // The strategy takes an empty list of addresses for a failed call.
    mend: (url, answer) => (url === userEmailURL && /^\s*\[\s*\]\s*$/.test(answer) ? '[{}]' : answer),
    read({ _json: user, emails = [] }: PassportProfile): OutsideProfile {
      const primary = emails.find((each) => each.primary === true) ?? emails[0];
      // GitHub's own stand-in addresses receive no mail.
      const verified = emails.filter(
        (each) =>
          wordOf(each.verified) === 'proven' && (each === primary || !String(each.value).includes('@users.noreply.')),
      );
      const address = verified.find((each) => each === primary) ?? verified[0] ?? primary;
      return checkedProfile(site, {
        subject: user.id,
        email: address?.value,
        word: wordOf(address?.verified),
        otherEmails: verified.filter((each) => each !== address).map(({ value }) => value),
        name: user.name || user.login,
        avatarUrl: user.avatar_url,
      });
    },
  };
}

export function googleRecipe(config: Config, callbackURL: string): PassportRecipe {
  return {
    load: () => import('passport-google-oauth20'),
    options: {
      clientID: config.googleClientId,
      clientSecret: config.googleClientSecret,
      callbackURL,
      authorizationURL: config.googleAuthorizationUrl,
      tokenURL: config.googleTokenUrl,
      userProfileURL: config.googleUserinfoUrl,
      scope: ['openid', 'email', 'profile'],
    },
    authenticateOptions: { prompt: 'select_account' },
    read: ({ _json: claims }: PassportProfile): OutsideProfile =>
      checkedProfile(GOOGLE_ISSUER, {
        ...standardClaims(claims),
        word: googleWord(claims, wordOf(claims.email_verified)),
      }),
  };
}
