import { setTimeout as sleep } from 'node:timers/promises';
import type { INestApplicationContext } from '@nestjs/common';
import type Stripe from 'stripe';
import { Checkout, explainFailure, StripeCustomers, stripeTime } from '../billing/index.js';
import { MINUTE, SECOND } from '../common/index.js';
import { Catalog } from '../plans/index.js';
import { signIn, type ManualClock, type TestUser } from '../testing/index.js';

const LONGEST_ADVANCE_MS = 5 * MINUTE;

/** A throw-away Plangate, the Stripe account that it talks to, and what has been made there. */
export class Sandbox {
  private readonly buyers: TestUser[] = [];
  private readonly sessions: string[] = [];
  private testClock: string | undefined;

  constructor(
    readonly app: INestApplicationContext,
    readonly stripe: Stripe['v1'],
    private readonly clock: ManualClock,
    readonly signal: AbortSignal,
  ) {}

  /** In seconds. */
  get now(): number {
    return stripeTime(this.clock.now());
  }

  get catalog(): Catalog {
    return this.app.get(Catalog);
  }

  /** The owner of a new organisation, which has `plan` and no trial of Plangate's own. */
  async newBuyer(plan = this.catalog.defaultPlan): Promise<TestUser> {
    const buyer = await signIn(this.app, { name: 'plangate stripe check', plan: plan.id });
    this.buyers.push(buyer);
    return buyer;
  }

  /** Opens a Checkout as the route does, and reads it back from Stripe. */
  async checkout({ org, user }: TestUser, order: Parameters<Checkout['start']>[2]): Promise<Stripe.Checkout.Session> {
    const url = await this.app
      .get(Checkout)
      .start(
        { ...org, name: user.name, plan: this.catalog.defaultPlan.id, role: 'owner' },
        { ...user, emailVerified: true, sessionId: null, apiKeyId: null },
        order,
      );
    const id = /cs_test_[a-zA-Z0-9]+/.exec(url)?.[0];
    if (!id) throw new Error(`The Checkout's URL names no session of test mode: ${url}`);
    this.sessions.push(id);
    return this.stripe.checkout.sessions.retrieve(id, { expand: ['line_items'] });
  }

  /** Starts on the first of next month, so that every later month has the same day. */
  async startTestClock(): Promise<string> {
    const today = this.clock.now();
    this.clock.set(new Date(Date.UTC(today.getUTCFullYear(), today.getUTCMonth() + 1)));
    const params = { frozen_time: this.now, name: 'plangate stripe check' };
    return (this.testClock = (await this.stripe.testHelpers.testClocks.create(params)).id);
  }

  /** Moves Stripe's clock and Plangate's, and waits until Stripe has done what fell due. */
  async advanceTo(time: number): Promise<void> {
    const { testClocks } = this.stripe.testHelpers;
    const { id } = await testClocks.advance(this.testClock ?? '', { frozen_time: time });
    const deadline = performance.now() + LONGEST_ADVANCE_MS;
    for (let status; (status = (await testClocks.retrieve(id)).status) !== 'ready';) {
      if (status !== 'advancing' || performance.now() > deadline)
        throw new Error(`The test clock is stuck: ${status}.`);
      await sleep(SECOND, undefined, { signal: this.signal });
    }
    this.clock.set(new Date(time * SECOND));
  }

  /** Tries everything, then throws what is left. A test clock takes its customers and all that is theirs along. */
  async cleanUp(): Promise<void> {
    const { checkout, customers, testHelpers } = this.stripe;
    const left: string[] = [];
    const remove = (id: string, work: () => Promise<unknown>): Promise<unknown> =>
      work().catch((error: unknown) => left.push(`${id} (${explainFailure(error)})`));
    for (const id of this.sessions) {
      await remove(
        id,
        async () => (await checkout.sessions.retrieve(id)).status === 'open' && checkout.sessions.expire(id),
      );
    }
    for (const { org } of this.buyers) {
      const id = (await this.app.get(StripeCustomers).ofOrg(org.id))?.customerId;
      if (!id) continue;
      await remove(id, async () => {
        const customer = await customers.retrieve(id);
        if (!customer.deleted && !customer.test_clock) await customers.del(id);
      });
    }
    const { testClock } = this;
    if (testClock) await remove(testClock, () => testHelpers.testClocks.del(testClock));
    if (left.length > 0) throw new Error(`Delete these in Stripe's dashboard: ${left.join(', ')}`);
  }
}
