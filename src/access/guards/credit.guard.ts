import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { idempotencyKeyOf } from '../../http/index.js';
import { askedIn, idempotencyOf } from '../../credits/index.js';
import { Catalog } from '../../plans/index.js';
import type { FromRequest } from '../../policy/index.js';
import { amountOrUsage } from '../amount-or-usage.js';
import type { Member } from '../caller.js';
import { rethrowWithRetryAfter } from '../retry-after.js';
import type { RoutePolicy } from '../route-policies.js';
import { Spending } from '../spending.js';
import { Reservations } from '../reservations/reservations.js';
import { GuardedRequest, Stage } from './guarded-request.js';

/** The fourth guard: can the organisation, and the caller's budget, pay for this? */
@Injectable()
export class CreditGuard implements CanActivate {
  /** @internal */
  constructor(
    private readonly catalog: Catalog,
    private readonly spending: Spending,
    private readonly reservations: Reservations,
  ) {}

  canActivate(context: ExecutionContext): boolean | Promise<boolean> {
    const guarded = GuardedRequest.entering(context, Stage.Credit);
    if (!guarded?.policy.cost) return true;
    if (!guarded.member) return false;
    return this.approve(guarded, guarded.member, guarded.policy.cost).catch((error: unknown) =>
      rethrowWithRetryAfter(context, error),
    );
  }

  private async approve(
    guarded: GuardedRequest,
    member: Member,
    { amount, meter, ttlSeconds }: NonNullable<RoutePolicy['cost']>,
  ): Promise<boolean> {
    const { request, policy } = guarded;
    const given =
      typeof amount === 'function' ? await guarded.evaluate('cost', amount as FromRequest<unknown>) : amount;
    const priced = this.catalog.rates.size > 0 ? amountOrUsage(given, meter) : { amount: given, meter };
    const cost = this.catalog.costOf(priced, { field: 'cost', roundUp: true });
    const route = `${request.method} ${policy.path}`;
    const scope = ['route', route, member.standing.orgId, member.user.id, member.user.apiKeyId];
    // `:org` is left out, since the id and the slug are the same organisation.
    const asked = [{ ...request.params, org: undefined }, request.query, request.body, askedIn(cost)];
    const idempotency = idempotencyOf(idempotencyKeyOf(request), scope, asked);

    this.spending.keepImpersonatorFromPaying(member, cost.meter);
    const charge = await this.spending.approve(member, cost, { ttlSeconds, idempotency, reason: route });
    (guarded.reservation ??= this.reservations.open()).charge = charge;
    return true;
  }
}
