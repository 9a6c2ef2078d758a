import { Injectable } from '@nestjs/common';
import { MINUTE } from '../../../common/index.js';
import type { ClientInfo } from '../../../http/index.js';
import type { AuthenticatedUser } from '../../../policy/index.js';
import { Database } from '../../../database/index.js';
import { defineToken, invalidToken, OneUseTokens } from '../../../users/index.js';
import { Reauthentication } from '../../sign-in/index.js';
import { AppReturn } from '../flow/app-return.js';
import { RoundTrips, type Outcome } from '../flow/round-trips.js';
import type { OutsideProfile } from '../providers/provider.js';
import { Providers } from '../providers/providers.js';
import type { BeginLinkBody } from './identities.dto.js';
import { Identities } from './identities.js';
import type { Identity } from './identity.entity.js';

interface PendingLink {
  sessionId: string;
  provider: string;
  profile: OutsideProfile;
}

const LINK_CODE = defineToken<PendingLink>('link-code', MINUTE);

/**
 * Links an identity to a signed-in user. The callback only hands the browser a code, which the session that began
 * must bring back: so neither a provider's URL nor a code is of use when passed to someone else.
 */
@Injectable()
export class IdentityLinks {
  constructor(
    private readonly database: Database,
    private readonly providers: Providers,
    private readonly roundTrips: RoundTrips,
    private readonly appReturn: AppReturn,
    private readonly reauthentication: Reauthentication,
    private readonly tokens: OneUseTokens,
    private readonly identities: Identities,
  ) {}

  async begin(body: BeginLinkBody, caller: AuthenticatedUser, client: ClientInfo): Promise<string> {
    const { provider: name, password, redirectUri, state } = body;
    const party = { name, provider: this.providers.get(name) };
    this.appReturn.check({ redirectUri }, { boundToSession: true });
    await this.reauthentication.confirm({ caller, client, password, passwordOptional: true });
    return (await this.roundTrips.depart(party, { redirectUri, state }, { sessionId: caller.sessionId as string })).url;
  }

  async offer(payload: PendingLink): Promise<Outcome> {
    return { linkCode: await this.tokens.issue(this.database.manager, LINK_CODE, { payload }) };
  }

  finish(linkCode: string, caller: AuthenticatedUser): Promise<Identity> {
    return this.reauthentication.whileSignedIn(caller, async (tx, user) => {
      const link = (await this.tokens.spend(tx, LINK_CODE, linkCode))?.payload;
      if (!link || link.sessionId !== caller.sessionId) throw invalidToken();
      return this.identities.save(tx, user, link.provider, link.profile, { tellOwner: true });
    });
  }
}
