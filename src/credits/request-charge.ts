import { newId, SECOND, type Log, type Usage } from '../common/index.js';
import type { Catalog, Cost } from '../plans/index.js';
import type { Charge } from '../policy/index.js';
import type { Purse } from './engine/arithmetic/purse.js';
import type { Spender } from './engine/arithmetic/state.js';
import type { Draft } from './engine/draft.js';
import type { CreditEngine } from './engine/queue/credit-engine.js';
import type { BalanceKey, HoldRecord, Idempotency } from './engine/records.js';

export interface ChargeTerms {
  key: BalanceKey;
  cost: Cost;
  spender: Spender;
  ttlSeconds: number;
  /** Shown in the ledger. */
  reason?: string;
  idempotency?: Idempotency;
}

interface ChargeServices {
  engine: CreditEngine;
  catalog: Catalog;
  log: Log;
}

/** The hold of one request. Only this process will close it, so closing it needs no read. */
export class RequestCharge implements Charge {
  /** Made with the hold: `check` only rehearses. */
  private held: HoldRecord | undefined;
  private renewal: Promise<void> | undefined;
  private final: Cost;
  private outcome: 'settled' | 'released' | undefined;

  constructor(
    private readonly services: ChargeServices,
    private readonly terms: ChargeTerms,
  ) {
    this.final = terms.cost;
  }

  get storesAnswer(): boolean {
    return this.terms.idempotency !== undefined;
  }

  get ttlSeconds(): number {
    return this.terms.ttlSeconds;
  }

  /** The same charge, for another run of the handler. */
  anew(): RequestCharge {
    return new RequestCharge(this.services, this.terms);
  }

  setAmount(amount: number): void {
    this.setCost({ amount });
  }

  setUsage(usage: Usage): void {
    this.setCost({ usage: usage ?? null });
  }

  /** Throws as `hold` would, and holds nothing. */
  async rehearse(): Promise<void> {
    await this.admit(() => undefined);
  }

  /** Returns the stored answer if the request is a repeat; then nothing is held. */
  async hold(): Promise<string | undefined> {
    const { cost, idempotency } = this.terms;
    const id = newId('hld');
    const outcome = await this.admit((draft, purse) => {
      if (idempotency) draft.remember(idempotency, { holdId: id });
      return draft.openHold(purse, id, { units: cost.units }, this.endFrom(draft), !idempotency);
    });
    if (typeof outcome === 'string') return outcome;
    this.held = outcome;
    return undefined;
  }

  /** Gives the hold its whole life again. One that has expired meanwhile comes back, since the work goes on. */
  renew(): Promise<void> {
    const renewal = this.afterRenewal(async () => {
      const { held } = this;
      if (held && !this.outcome)
        this.held = await this.run((draft, purse) => draft.extendHold(purse, held, this.endFrom(draft)));
    });
    this.renewal = renewal.catch(() => undefined);
    return renewal;
  }

  settle(answer: string): Promise<void> {
    const { reason, idempotency } = this.terms;
    const cost = this.final;
    this.outcome = 'settled';
    return this.close((draft, purse) => {
      draft.charge(purse, cost, { reason, reference: this.held?.id });
      if (idempotency) draft.remember(idempotency, { answer });
    });
  }

  /** That frees the idempotency key too, which is busy only while its hold is open. */
  release(): Promise<void> {
    this.outcome = 'released';
    return this.close();
  }

  private setCost(given: { amount?: unknown; usage?: unknown }): void {
    const meter = this.terms.key.meter.id;
    const cost = this.services.catalog.costOf({ ...given, meter }, { allowZero: true, roundUp: true });
    if (this.outcome) this.correct(cost);
    else this.final = cost;
  }

  /** A late amount comes from a callback, where throwing could end the process. What is owed beyond the settlement is charged. */
  private correct(cost: Cost): void {
    const { key, reason } = this.terms;
    const { log } = this.services;
    const charged = this.outcome === 'settled' ? this.final.units : 0;
    if (cost.units === charged) return;
    const owed = this.outcome === 'settled' ? cost.units - charged : 0;
    const facts = {
      route: reason,
      orgId: key.accountId,
      charged: key.meter.toAmount(charged),
      amount: key.meter.toAmount(cost.units),
    };
    const effect = owed > 0 ? 'the difference is charged' : 'the charge stays as it was';
    log.warn(facts, `setAmount came after the answer had ended; ${effect}`);
    if (owed <= 0) return;
    this.final = cost;
    this.run((draft, purse) => draft.charge(purse, { units: owed }, { reason, reference: this.held?.id })).catch(
      (error: unknown) => log.error({ ...facts, err: error }, 'a late amount could not be charged'),
    );
  }

  private endFrom(draft: Draft): number {
    return draft.now + this.terms.ttlSeconds * SECOND;
  }

  /** A renewal changes the hold, so whatever comes next must start from its result. */
  private afterRenewal(step: () => Promise<void>): Promise<void> {
    return this.renewal ? this.renewal.then(step) : step();
  }

  private close(then?: (draft: Draft, purse: Purse) => void): Promise<void> {
    return this.afterRenewal(() =>
      this.run((draft, purse) => {
        if (this.held) draft.closeHold(purse, this.held, 'gone');
        then?.(draft, purse);
      }),
    );
  }

  /** Gives a repeat its stored answer, and goes on with `then` for a request that is covered. */
  private admit<Result>(then: (draft: Draft, purse: Purse) => Result): Promise<Result | string> {
    const { cost, idempotency } = this.terms;
    return this.run((draft, purse) => {
      const stored = idempotency && draft.recall(idempotency);
      if (stored !== undefined) return stored;
      draft.requireCover(purse, cost.units);
      return then(draft, purse);
    }, idempotency?.key);
  }

  private run<Result>(change: (draft: Draft, purse: Purse) => Result, recordKey?: string): Promise<Result> {
    const { key, spender } = this.terms;
    return this.services.engine.run(key, {
      spender,
      recordKey,
      apply: (draft) => change(draft, draft.purseOf(spender)),
    });
  }
}
