import { Injectable } from '@nestjs/common';
import { RefusesInOutage, type FeatureId, type MeterId, type PlanId, type Role, type Usage } from '../common/index.js';
import type { AuthenticatedUser, CurrentOrganization } from '../policy/index.js';
import { Credits, statusOf } from '../credits/index.js';
import { Catalog, PlanRules } from '../plans/index.js';
import { Authenticator } from './authenticator.js';
import { demandsOf } from './demands.js';
import { USAGE } from './facts/facts.js';
import { RoleRules } from './role-rules.js';
import { Spending } from './spending.js';

export interface AuthorizeOptions {
  /** The customer's access token or API key. */
  token: string;
  /** An id or a slug. Default: the API key's organisation, else the caller's only one. */
  org?: string;
  role?: Role;
  permissions?: string[];
  plan?: PlanId;
  feature?: FeatureId;
  spend?: { amount?: number; usage?: Usage; meter?: MeterId };
  /** Admits only a caller who may spend, and charges nothing: for a hold that is to follow. */
  willSpend?: boolean;
  idempotencyKey?: string;
}

/** The organisation's fields are `null` only where nothing was asked of one, and none is implied. */
export interface Authorization {
  user: AuthenticatedUser;
  organization: Pick<CurrentOrganization, 'id' | 'slug' | 'name'> | null;
  role: Role | null;
  plan: string | null;
  /** Of the meter spent from, or else the first; `null` is unlimited. */
  remaining: number | null;
  replayed?: true;
}

/** The four guards for work that is not a Nest route: another backend, a WebSocket message, a resolver. */
@Injectable()
@RefusesInOutage()
export class Authorizer {
  /** @internal */
  constructor(
    private readonly authenticator: Authenticator,
    private readonly catalog: Catalog,
    private readonly roleRules: RoleRules,
    private readonly planRules: PlanRules,
    private readonly credits: Credits,
    private readonly spending: Spending,
  ) {}

  /** Throws the first guard's refusal. `spend` is charged at once. */
  async authorize(options: AuthorizeOptions): Promise<Authorization> {
    const { token, org, role, permissions, plan, feature, spend, idempotencyKey } = options;
    const features = feature === undefined ? [] : [feature];
    const spends = spend !== undefined || options.willSpend === true;
    const demands = demandsOf(this.catalog, { role, permissions, plan, features, spends });
    const caller = await this.authenticator.authenticate(token, {
      named: org,
      usage: spend ? USAGE.charge : USAGE.balances,
    });
    const { user } = caller;
    if (!caller.member && !spends && [org, role, permissions, plan, feature].every((asked) => asked === undefined)) {
      return { user, organization: null, role: null, plan: null, remaining: null };
    }

    const member = this.roleRules.admit(caller, demands);
    this.planRules.requirePlan(member.standing, demands);
    const { id, slug, name } = member.org;
    const admitted = { user, organization: { id, slug, name }, role: member.role, plan: member.standing.plan.id };
    const cost = spend && this.catalog.costOf(spend);
    if (spends) this.spending.keepImpersonatorFromPaying(member, cost?.meter);
    if (cost) {
      const key = { accountId: id, meter: cost.meter };
      const { remaining, replayed } = await this.credits.debit(
        { key, cost, spender: member.spender },
        { idempotencyKey },
      );
      return { ...admitted, remaining, replayed };
    }
    return {
      ...admitted,
      remaining:
        this.catalog.meters.size > 0 ? statusOf(this.spending.purseOf(member, this.catalog.meter())).remaining : null,
    };
  }
}
