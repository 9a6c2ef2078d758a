import { Injectable } from '@nestjs/common';
import { invalidField, isoTime, newId, RefusesInOutage, type MeterId, type PlangateError } from '../common/index.js';
import { isStorableText } from '../http/index.js';
import { Database, type Transaction } from '../database/index.js';
import { Catalog, Standings, type Cost, type Meter } from '../plans/index.js';
import type { Account, CreditChange, Grant, GrantOptions, RevokeOptions, SpendOptions } from './credits.types.js';
import { ROLLOVER_LOT } from './engine/arithmetic/balance.js';
import type { Purse } from './engine/arithmetic/purse.js';
import type { MeterDetails, Spender } from './engine/arithmetic/state.js';
import { detailsOf, statusOf } from './engine/arithmetic/status.js';
import { CreditEngine } from './engine/queue/credit-engine.js';
import { spenderIds, type BalanceKey } from './engine/records.js';
import { askedIn, idempotencyOf, once } from './idempotency.js';
import { SpendingKeys } from './spending-keys.js';

interface Debit {
  key: BalanceKey;
  cost: Cost;
  spender: Spender;
  /** Thrown unless the debit is a repeat. */
  refusal?: PlangateError;
  tx?: Transaction;
}

export function changeOf(purse: Purse, units: number): CreditChange {
  const { meter } = purse.balance;
  return { meter: meter.id, amount: meter.toAmount(units), ...statusOf(purse) };
}

export function spenderOf(user: SpendOptions['user']): Spender {
  const spender = { userId: user?.id, apiKeyId: user?.apiKeyId ?? undefined };
  if (
    user &&
    !spenderIds({ userId: user.id ?? '', apiKeyId: spender.apiKeyId }).every((id) => /^[\w-]{1,64}$/.test(id))
  ) {
    throw invalidField('user', "must have a user's id, and may have an API key's");
  }
  return spender;
}

// Checked here because text that the database refuses would fail every operation in its batch.
function requireStorable(texts: Record<string, string | undefined>): void {
  for (const [field, value] of Object.entries(texts)) {
    if (value !== undefined && !(isStorableText(value) && value.length <= 500)) {
      throw invalidField(field, 'must be text with at most 500 characters');
    }
  }
}

/**
 * Spends and grants credits from a host's own code.
 *
 * @example
 * await credits.spend(org.id, { amount: 3, user, idempotencyKey: job.id });
 */
@Injectable()
@RefusesInOutage()
export class Credits {
  /** @internal */
  constructor(
    private readonly database: Database,
    private readonly catalog: Catalog,
    private readonly standings: Standings,
    private readonly engine: CreditEngine,
    private readonly keys: SpendingKeys,
  ) {}

  /** Throws `CreditsExhausted`, `UsageCapReached`, `BudgetExceeded`, or a refusal of the API key that `user` names, and then spends nothing. */
  async spend(account: Account, options: SpendOptions): Promise<CreditChange> {
    const { key, cost, tx } = await this.parse(account, options);
    const spender = spenderOf(options.user);
    const refusal = spender.apiKeyId ? await this.keys.refusalOf(key.accountId, spender, tx) : undefined;
    return this.debit({ key, cost, spender, refusal, tx }, options);
  }

  /** @internal */
  debit(
    { key, cost, spender, refusal, tx }: Debit,
    options: Pick<SpendOptions, 'idempotencyKey' | 'reason'>,
  ): Promise<CreditChange> {
    const { units } = cost;
    const scope = ['spend', key.accountId, spender.userId, spender.apiKeyId];
    const operation = once(idempotencyOf(options.idempotencyKey, scope, [key.meter.id, askedIn(cost)]), {
      spender,
      units,
      apply(draft): CreditChange {
        if (refusal) throw refusal;
        const purse = draft.purseOf(spender);
        draft.requireCover(purse, units);
        draft.charge(purse, cost, { reason: options.reason });
        return changeOf(purse, units);
      },
    });
    return this.engine.run(key, operation, tx);
  }

  /** Adds credits beside the allowance. They outlast resets and changes of plan. */
  async grant(account: Account, options: GrantOptions): Promise<Grant> {
    const { key, cost, tx } = await this.parse(account, { ...options, usage: undefined });
    const { units } = cost;
    const { reason, reference: id = newId('grt') } = options;
    requireStorable({ reference: id });
    if (id === ROLLOVER_LOT) throw invalidField('reference', `must not be "${ROLLOVER_LOT}", which is reserved`);
    const expiresAt = options.expiresAt?.getTime() ?? null;
    const request = [key.meter.id, units, expiresAt, reason, options.reference];
    const operation = once(idempotencyOf(options.idempotencyKey, ['grant', key.accountId], request), {
      apply(draft): Grant {
        draft.balance.requireAccount();
        if (expiresAt !== null && !(expiresAt > draft.now)) throw invalidField('expiresAt', 'must be in the future');
        draft.balance.grant({ id, remaining: units, expiresAt }, { reference: id, reason });
        return { id, expiresAt: expiresAt === null ? null : isoTime(expiresAt), ...changeOf(draft.purseOf(), units) };
      },
    });
    return this.engine.run(key, operation, tx);
  }

  /** Takes granted credits back. What was already spent comes out of the rest of the balance, and then becomes debt. */
  async revoke(account: Account, options: RevokeOptions): Promise<CreditChange> {
    const { key, cost, tx } = await this.parse(account, { ...options, usage: undefined });
    const { units } = cost;
    const { reason, reference } = options;
    requireStorable({ reference });
    const operation = once(
      idempotencyOf(options.idempotencyKey, ['revoke', key.accountId], [key.meter.id, units, reference]),
      {
        apply(draft): CreditChange {
          draft.balance.requireAccount();
          draft.balance.revoke(reference, units, { reference, reason });
          return changeOf(draft.purseOf(), units);
        },
      },
    );
    return this.engine.run(key, operation, tx);
  }

  /** With a `user`, their own allowances and caps are included. */
  async status(account: Account, meter?: MeterId, user?: SpendOptions['user']): Promise<MeterDetails> {
    const spender = spenderOf(user);
    const draft = await this.engine.peek(await this.keyOf(account, this.catalog.meter(meter)), spender);
    draft.balance.requireAccount();
    return detailsOf(draft.purseOf(spender));
  }

  /** @internal As a member who has spent nothing sees it. */
  async statusForAnyMember(orgId: string, meter: Meter): Promise<MeterDetails> {
    return detailsOf((await this.engine.peek({ accountId: orgId, meter })).purseOf({ userId: '' }));
  }

  /** @internal */
  async parse(account: Account, options: SpendOptions): Promise<{ key: BalanceKey; cost: Cost; tx?: Transaction }> {
    requireStorable({ reason: options.reason });
    const cost = this.catalog.costOf(options);
    const tx = await this.database.transactionIn(options);
    return { key: await this.keyOf(account, cost.meter, tx), cost, tx };
  }

  /** Whether the organisation still exists shows in its balance, which saves a round trip here. */
  private async keyOf(account: Account, meter: Meter, tx?: Transaction): Promise<BalanceKey> {
    if (typeof account === 'string') return { accountId: await this.standings.idOf(account, tx), meter };
    if (!isStorableText(account?.deviceId) || account.deviceId.length < 1 || account.deviceId.length > 200) {
      throw invalidField('deviceId', 'must be text with 1 to 200 characters');
    }
    return { accountId: `dev_${account.deviceId}`, meter };
  }
}
