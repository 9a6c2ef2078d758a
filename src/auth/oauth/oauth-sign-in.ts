import { Injectable } from '@nestjs/common';
import { Links } from '../../http/index.js';
import { Config, type OAuthProviderName } from '../../config/index.js';
import type { Transaction } from '../../database/index.js';
import type { User } from '../../users/index.js';
import { WaysIn } from '../sign-in/index.js';
import { Exchanges } from './exchange/exchanges.js';
import type { AppRequest } from './flow/app-return.js';
import { queryOf, type Browser } from './flow/browser.js';
import { RoundTrips, type Party } from './flow/round-trips.js';
import { IdentityLinks } from './identities/identity-links.js';
import { OutsideAccounts } from './identities/outside-accounts.js';
import { fromProvider } from './providers/provider.js';
import { Providers } from './providers/providers.js';

/** Signing in through one of the operator's providers. */
@Injectable()
export class OAuthSignIn {
  constructor(
    private readonly providers: Providers,
    private readonly roundTrips: RoundTrips,
    private readonly accounts: OutsideAccounts,
    private readonly exchanges: Exchanges,
    private readonly identityLinks: IdentityLinks,
    private readonly links: Links,
    waysIn: WaysIn,
    config: Config,
  ) {
    if (config.oidcPasswordGrant) {
      waysIn.directory = { authMethod: 'oidc', check: this.checkPassword.bind(this) };
    }
  }

  begin(name: OAuthProviderName, browser: Browser, app: AppRequest): Promise<string | undefined> {
    const party = this.party(name);
    return this.roundTrips.begin(browser, app, () => party);
  }

  async finish(name: OAuthProviderName, browser: Browser): Promise<void> {
    const answer = queryOf(browser);
    // OpenID Connect's sign-in from a third party brings `iss` alone.
    if (answer.has('iss') && !answer.has('state') && !answer.has('error')) {
      return this.roundTrips.restart(browser, this.links.api(`/auth/${name}`));
    }
    return this.roundTrips.finish(
      browser,
      () => this.party(name),
      (profile, { app, boundTo }) => {
        if ('sessionId' in boundTo) return this.identityLinks.offer({ ...boundTo, provider: name, profile });
        return this.exchanges.deliver(browser, app, async (tx) => ({
          ...(await this.accounts.openOrSignUp(tx, name, profile, app.invitationToken)),
          authMethod: name,
        }));
      },
    );
  }

  private party(name: OAuthProviderName): Party {
    return { name, provider: this.providers.get(name), callbackUrl: this.links.api(`/auth/${name}/callback`) };
  }

  private async checkPassword(
    login: string,
    password: string,
  ): Promise<((tx: Transaction) => Promise<User>) | undefined> {
    const profile = await fromProvider(this.providers.get('oidc').checkPassword(login, password));
    return profile && (async (tx): Promise<User> => (await this.accounts.openOrSignUp(tx, 'oidc', profile)).user);
  }
}
