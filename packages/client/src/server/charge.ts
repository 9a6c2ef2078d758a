import type { Schemas } from '../api.generated.js';
import { isPassing, isRefusal } from '../errors.js';
import type { Service } from './service.js';

/** What the work will cost, if that is not what was held. Say so before the answer ends. */
export interface Charge {
  /** 0 makes the request free. */
  setAmount(amount: number): void;
  /** Quantities by the catalog's rates. */
  setUsage(usage: Record<string, number>): void;
}

interface Cost {
  amount?: number;
  usage?: Record<string, number>;
}

/** The answer waits for the first attempt only. The rest ride out an outage of about eight minutes. */
const RETRY_SECONDS = [0.2, 1, 3, 10, 30, 60, 120, 240];

/** A handler that never ends must not keep credits for ever. */
const MAX_RENEWED_MS = 24 * 60 * 60 * 1000;

/** What a hold was placed with. */
interface HoldTerms {
  org: string;
  user: Schemas['SpenderBody'];
  ttlSeconds: number;
  request?: Schemas['ServedRequest'];
}

/** The timer does not keep the process alive. */
function later(work: () => Promise<void>, ms: number): ReturnType<typeof setTimeout> {
  const timer = setTimeout(() => void work(), ms);
  (timer as { unref?: () => void }).unref?.();
  return timer;
}

const isOutage = (error: unknown): boolean => isPassing(error) || isRefusal(error, 'UnexpectedAnswer');

/** The service API refuses more decimals than a meter has, where a gate rounds up. */
export async function roundedUp(service: Service, amount: number, meter: string | undefined): Promise<number> {
  if (Number.isInteger(amount) || !Number.isFinite(amount)) return amount;
  const { meters } = await service.request('GET /plans');
  const scale = 10 ** ((meter === undefined ? Object.values(meters)[0] : meters[meter])?.decimals ?? 0);
  // 1.1 * 100 is a hair above 110.
  return Math.ceil(Number((amount * scale).toPrecision(15))) / scale;
}

/** One request's hold. It closes once, and closing never throws: the work is done by then. */
export class HeldCharge implements Charge {
  private cost: Cost = {};
  private closing?: Promise<void>;
  /** What has been charged, once the hold is settled. */
  private paid?: number;
  private renewal?: ReturnType<typeof setTimeout>;
  private renewsUntil = Date.now() + MAX_RENEWED_MS;

  constructor(
    private readonly service: Service,
    private readonly hold: Schemas['HoldView'],
    private readonly terms: HoldTerms,
  ) {
    this.renewLater();
  }

  setAmount(amount: number): void {
    if (!Number.isFinite(amount) || amount < 0) throw new RangeError('setAmount takes a number that is 0 or more.');
    this.set({ amount });
  }

  setUsage(usage: Record<string, number>): void {
    this.set({ usage });
  }

  /** Settles after a success, and releases after a failure. `answer` gives what a repeat is to get. */
  close(succeeded: boolean, answer?: () => string): Promise<void> {
    this.stopRenewing();
    const params = { id: this.hold.id };
    const { cost } = this;
    return (this.closing ??= this.persist(() =>
      succeeded
        ? this.settle(cost, this.terms.request && answer?.())
        : this.service.request('POST /service/holds/:id/release', { params }),
    ));
  }

  /** Once the caller has gone, nothing shows whether the handler still works, so the hold is left to run out. */
  stopRenewing(): void {
    this.renewsUntil = 0;
    clearTimeout(this.renewal);
  }

  /** A third of the way through, so that one renewal may fail. */
  private renewLater(): void {
    if (Date.now() >= this.renewsUntil) return;
    const { ttlSeconds } = this.terms;
    const input = { params: { id: this.hold.id }, body: { ttlSeconds } };
    const renew = async (): Promise<void> => {
      this.renewLater();
      await this.service.request('POST /service/holds/:id/renew', input).catch((cause: unknown) => {
        if (!isOutage(cause)) this.stopRenewing();
        if (!this.closing) this.service.report(new Error(`The hold ${this.hold.id} was not renewed.`, { cause }));
      });
    };
    this.renewal = later(renew, (ttlSeconds * 1000) / 3);
  }

  private set(cost: Cost): void {
    if (!this.closing) this.cost = cost;
    else this.closing = this.closing.then(() => this.correct(cost));
  }

  private async settle({ amount, usage }: Cost, answer: string | undefined): Promise<void> {
    const { id, meter } = this.hold;
    const { request } = this.terms;
    const body = { amount: amount && (await roundedUp(this.service, amount, meter)), usage, request, answer };
    try {
      this.paid = (await this.service.request('POST /service/holds/:id/settle', { params: { id }, body })).amount;
    } catch (error) {
      if (!isRefusal(error, 'ValidationFailed') || (amount ?? usage) === undefined) throw error;
      // A fault in the final cost must not make the work free.
      this.service.report(error);
      await this.settle({}, answer);
    }
  }

  /** A caller who hangs up ends the answer before the handler knows the cost, and still owes the difference. */
  private async correct({ amount }: Cost): Promise<void> {
    const { paid, hold, terms } = this;
    if (amount !== undefined && amount === paid) return;
    if (amount === undefined || paid === undefined || amount < paid) {
      const advice = 'Set the cost before the answer ends.';
      return this.service.report(new Error(`The cost came too late for the hold ${hold.id}. ${advice}`));
    }
    await this.persist(async () => {
      const rest = await roundedUp(this.service, Number((amount - paid).toFixed(9)), hold.meter);
      const body = { amount: rest, meter: hold.meter, user: terms.user };
      const input = { params: { org: terms.org }, body, idempotencyKey: `${hold.id}:${amount}` };
      await this.service.request('POST /service/orgs/:org/usage', input);
      this.paid = paid + rest;
    });
  }

  private async persist(attempt: () => Promise<unknown>, failures = 0): Promise<void> {
    try {
      await attempt();
    } catch (cause) {
      const wait = isOutage(cause) ? RETRY_SECONDS[failures] : undefined;
      if (wait === undefined || failures === 0) {
        const outlook = wait === undefined ? 'was given up' : 'will be tried again';
        this.service.report(new Error(`A charge for the hold ${this.hold.id} failed, and ${outlook}.`, { cause }));
      }
      if (wait !== undefined) later(() => this.persist(attempt, failures + 1), wait * 1000);
    }
  }
}
