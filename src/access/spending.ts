import { Injectable } from '@nestjs/common';
import { Log, PlangateError } from '../common/index.js';
import { CreditEngine, DEFAULT_HOLD_SECONDS, RequestCharge, type ChargeTerms, type Purse } from '../credits/index.js';
import { Catalog, type Cost, type Meter } from '../plans/index.js';
import type { Member } from './caller.js';

export type ChargeOptions = Pick<ChargeTerms, 'reason' | 'idempotency'> & { ttlSeconds?: number };

/** Decides whether a member can pay, on the balances that the guards' statement has read. */
@Injectable()
export class Spending {
  constructor(
    readonly engine: CreditEngine,
    readonly catalog: Catalog,
    readonly log: Log,
  ) {}

  /** As the guards know it. */
  purseOf(member: Member, meter: Meter): Purse {
    const { standing, spender } = member;
    return this.engine.view({ accountId: standing.orgId, meter }, member.balanceOf(meter), standing, spender);
  }

  /** Throws `CreditsExhausted`, `UsageCapReached` or `BudgetExceeded`. Nothing is held until the charge's `hold` is called. */
  async approve(member: Member, cost: Cost, options: ChargeOptions = {}): Promise<RequestCharge> {
    const { meter, units } = cost;
    const key = { accountId: member.standing.orgId, meter };
    const { ttlSeconds = DEFAULT_HOLD_SECONDS, reason, idempotency } = options;
    const charge = new RequestCharge(this, { key, cost, spender: member.spender, ttlSeconds, reason, idempotency });
    // Budgets come with the spenders' rows, which not every route loads, and which an unused meter lacks.
    const { version, spenders } = member.balanceOf(meter);
    const isUnsure = member.hasBudget && (version === null || spenders.size === 0);
    // A refusal is left to the balance itself: the request may be a repeat, or may start a cooldown.
    if (isUnsure || this.purseOf(member, meter).shortfall(units)) await charge.rehearse();
    return charge;
  }

  /** Any spend of such a meter may become overage or set off a top-up. Without a meter, any of them counts. */
  keepImpersonatorFromPaying({ user, standing }: Member, meter?: Meter): void {
    if (!user.impersonatorId) return;
    const costsMoney = ({ id }: Meter): boolean =>
      standing.plan.overage.get(id)?.isFree === false ||
      [...this.catalog.packs.values()].some((pack) => pack.autoTopUp && pack.meter.id === id);
    if (!(meter ? [meter] : [...this.catalog.meters.values()]).some(costsMoney)) return;
    throw new PlangateError(
      'Forbidden',
      'This could cost the customer money, so it cannot be done while impersonating.',
    );
  }
}
