import { Injectable } from '@nestjs/common';
import { PlangateError } from '../common/index.js';
import { Database, type Transaction } from '../database/index.js';
import { OrgFeatures } from '../orgs/index.js';
import { OutsideAccounts, wordInProvenDomain, type Arrival, type OutsideProfile, type Party } from '../auth/index.js';
import { Connections, identityIssuer, type Connection } from './connections/connections.js';
import { SsoProviders } from './connections/sso-providers.js';
import { Domains } from './domains/domains.js';
import { emailRequired } from './email-required.js';
import { SsoMembers } from './sso-members.js';
import { SsoConnection } from './sso.entities.js';

interface SsoParty extends Party {
  connection: Connection;
}

function noConnection(): PlangateError {
  return new PlangateError('NotFound', 'Single sign-on is not set up for this address. Sign in another way.');
}

/** Who an organisation's identity provider may sign in, and as what. */
@Injectable()
export class SsoSignIn {
  constructor(
    private readonly database: Database,
    private readonly connections: Connections,
    private readonly providers: SsoProviders,
    private readonly domains: Domains,
    private readonly features: OrgFeatures,
    private readonly accounts: OutsideAccounts,
    private readonly members: SsoMembers,
  ) {}

  /** Goes by the domain alone, so it does not tell whether the address has an account. */
  async isOffered(email: string): Promise<boolean> {
    const { manager } = this.database;
    const orgId = await this.domains.ownerOf(manager, email);
    if (!orgId || !(await manager.existsBy(SsoConnection, { orgId }))) return false;
    return (await this.features.accessTo('sso', orgId)).included;
  }

  /** Throws `NotFound` or `PlanLimitExceeded`. */
  async partyFor({ org, email }: { org?: string; email?: string }): Promise<SsoParty> {
    const { manager } = this.database;
    const reference = org ?? (email && (await this.domains.ownerOf(manager, email)));
    const access = reference && (await this.features.accessTo('sso', reference));
    const connection = access && (await this.connections.of(manager, access.orgId));
    if (!access || !connection) throw noConnection();
    access.require();
    const { orgId, revision, settings } = connection;
    return {
      name: `sso:${revision}`,
      provider: this.providers.of(orgId, revision, settings),
      callbackUrl: this.providers.addressesOf(orgId).redirectUri,
      loginHint: email,
      connection,
    };
  }

  /** Any refusal, the seat limit's included, undoes the transaction and so leaves no account behind. */
  async arrive(tx: Transaction, connection: Connection, profile: OutsideProfile): Promise<Arrival> {
    const { orgId, settings } = connection;
    if (!profile.email) throw emailRequired();
    await this.requireProven(tx, orgId, profile.email);

    const word = wordInProvenDomain(profile.word, settings.protocol === 'oidc' && settings.trustEmails);
    const vouched = { ...profile, issuer: identityIssuer(connection), word };
    const { user, isNewUser } = await this.accounts.open(tx, 'sso', vouched);
    // The account may have moved to an address elsewhere since it was linked.
    await this.requireProven(tx, orgId, user.email);
    await this.members.admit(tx, connection, user, word === 'proven' ? profile.email : user.email);
    return { user, isNewUser, authMethod: 'sso', ssoOrgId: orgId };
  }

  private async requireProven(tx: Transaction, orgId: string, email: string): Promise<void> {
    if ((await this.domains.ownerOf(tx, email)) === orgId) return;
    throw new PlangateError('DomainNotProven', "This address is outside the organization's proven domains.");
  }
}
