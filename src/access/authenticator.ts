import { Injectable } from '@nestjs/common';
import { Clock, PlangateError } from '../common/index.js';
import { ForeignSignIn, type Arrival, type Assertion } from '../foreign-sign-in/index.js';
import type { AuthenticatedUser } from '../policy/index.js';
import { API_KEY_PREFIX, sha256 } from '../secrets/index.js';
import { Catalog, isOrgReference, Standing } from '../plans/index.js';
import { AccessTokens, unauthorized } from '../sessions/index.js';
import { Member, type Caller } from './caller.js';
import { FactsLoader, type Loaded } from './facts/facts-loader.js';
import { IMPLIED_ORG, USAGE, type Facts, type FactsQuery } from './facts/facts.js';
import { LastUse } from './facts/last-use.js';

export interface OrgWanted {
  /** An id or a slug, as the request gives it. */
  named: string | undefined;
  /** Bits of `USAGE`. */
  usage: number;
}

/** Turns a bearer token, or the word of the host's own sign-in, into a caller, with the one statement that all four guards decide on. */
@Injectable()
export class Authenticator {
  constructor(
    private readonly accessTokens: AccessTokens,
    private readonly foreignSignIn: ForeignSignIn,
    private readonly loader: FactsLoader,
    private readonly catalog: Catalog,
    private readonly lastUse: LastUse,
    private readonly clock: Clock,
  ) {}

  /** Throws `Unauthorized`, `TokenExpired` or `AccountDisabled`. */
  async authenticate(token: string | undefined, wanted?: OrgWanted, arrival?: Arrival): Promise<Caller> {
    const assertion = this.foreignSignIn.isOn && (await this.foreignSignIn.recognize(token, arrival));
    if (assertion) return this.authenticateForeign(assertion, wanted);
    if (!token) throw unauthorized();
    const claims = token.startsWith(API_KEY_PREFIX) ? undefined : await this.accessTokens.verify(token);
    const loaded = await this.load(claims?.sid ?? sha256(token), wanted);
    const now = this.clock.now().getTime();
    if (!loaded) throw unauthorized();
    const { credential } = loaded.facts;
    if ((credential.expiresAt ?? Infinity) <= now) throw unauthorized();
    if (claims && claims.sub !== credential.userId) throw unauthorized();
    const caller = this.callerOf(loaded, now, wanted);
    if (claims?.act) caller.user.impersonatorId = claims.act.sub;
    const noting = this.lastUse.note(credential, now);
    if (noting) await noting;
    return caller;
  }

  private async authenticateForeign(assertion: Assertion, wanted?: OrgWanted): Promise<Caller> {
    let latest: Loaded | undefined;
    const load = async (): Promise<Facts | undefined> => (latest = await this.load(assertion, wanted))?.facts;
    const admitted = await this.foreignSignIn.admit(assertion, load, wanted !== undefined);
    if (!admitted || !latest) throw unauthorized();
    return this.callerOf(latest, this.clock.now().getTime(), wanted);
  }

  private load(credential: FactsQuery['credential'], wanted?: OrgWanted): Promise<Loaded | undefined> {
    const org = wanted ? orgToLoad(wanted.named) : null;
    return this.loader.load({ credential, org, usage: wanted?.usage ?? USAGE.none });
  }

  private callerOf({ facts, usage }: Loaded, now: number, wanted?: OrgWanted): Caller {
    if (facts.user.disabled) throw new PlangateError('AccountDisabled', 'This account is disabled. Contact support.');
    const { credential, role } = facts;
    const user: AuthenticatedUser = {
      id: credential.userId,
      email: facts.user.email,
      name: facts.user.name,
      emailVerified: facts.user.emailVerified,
      sessionId: credential.isKey || facts.foreign ? null : credential.id,
      apiKeyId: credential.isKey ? credential.id : null,
    };
    const mayAct = role && (credential.orgId ?? facts.orgId) === facts.orgId;
    const member =
      mayAct && facts.standing
        ? new Member(user, role, new Standing(this.catalog, facts.standing, now, facts.addons ?? []), facts, usage)
        : undefined;
    return { user, facts, member, namedOrg: wanted?.named !== undefined };
  }
}

function orgToLoad(named: string | undefined): string | null {
  if (named === undefined) return IMPLIED_ORG;
  return isOrgReference(named) ? named : null;
}
