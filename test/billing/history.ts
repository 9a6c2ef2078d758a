import { createHash } from 'node:crypto';
import type Stripe from 'stripe';
import type { Customer } from '../support/app.js';
import { asChoice, changeActions } from './history-changes.js';
import { Model, PLANS, type PackModel } from './model.js';
import type { BillingRig } from './rig.js';

export class Dice {
  private rolls = 0;

  constructor(private readonly seed: string) {}

  below(limit: number) {
    return createHash('sha256').update(`${this.seed} ${this.rolls++}`).digest().readUInt32BE() % limit;
  }

  chance(percent: number) {
    return this.below(100) < percent;
  }

  pick<T>(items: T[]) {
    return items[this.below(items.length)]!;
  }
}

/** One that runs `alone` sets faults, which would hit other histories too. */
export type Action = [name: string, weight: number | false | undefined, run: () => Promise<unknown>, alone?: 'alone'];

/** One organisation's random life. Every step is done at the simulator and, separately, in the model. */
export class History {
  readonly model: Model;
  readonly steps: string[] = [];
  /** Events that Stripe has raised and the app has not yet accepted. */
  inFlight: Stripe.Event[] = [];
  stripeId = '';
  readonly paymentIntents = new Set<string>();
  private checkout?: Stripe.Checkout.Session;
  private readonly packs = new Map<PackModel, { session: string; dispute?: string; refund?: Stripe.Refund }>();

  constructor(
    readonly rig: BillingRig,
    readonly customer: Customer,
    readonly dice: Dice,
    /** For deliveries. Their failures depend on timing, and must not change which steps a seed plays. */
    readonly network: Dice,
    readonly losesEvents: boolean,
    /** Users who may join. */
    private readonly colleagues: string[],
  ) {
    this.model = new Model(+rig.app.clock.now());
  }

  get story() {
    return this.steps.join('; ');
  }

  /** Chooses the next step. */
  choose() {
    const waiting = this.model.subscription?.firstPayment === 'pending';
    const actions = waiting
      ? this.debitActions()
      : [...this.subscriptionActions(), ...changeActions(this), ...this.packActions()];
    const [name, , run, alone] = this.dice.pick(
      actions.flatMap((action) => Array<Action>(action[1] || 0).fill(action)),
    );
    this.steps.push(`${this.rig.app.clock.now().toISOString().slice(0, 10)} ${name}`);
    return { run, alone };
  }

  async setMembers(count: number) {
    const { app } = this.rig;
    await app.sql("delete from plangate.memberships where org_id = $1 and role = 'member'", [this.customer.orgId]);
    await app.sql(
      "insert into plangate.memberships (org_id, user_id, role, created_at) select $1, unnest($2::text[]), 'member', $3",
      [this.customer.orgId, this.colleagues.slice(0, count - 1), app.clock.now()],
    );
    this.model.setMembers(count);
  }

  /** What Stripe has invoiced for subscriptions, or holds for the next invoice. */
  async billed() {
    if (!this.stripeId) return 0;
    const invoices = (await this.rig.invoices(this)).filter(
      ({ status, parent }) => status !== 'void' && parent?.subscription_details,
    );
    const { data: pending } = await this.rig.stripe.invoiceItems.list({
      customer: this.stripeId,
      pending: true,
      limit: 100,
    });
    return [...invoices.map(({ total }) => total), ...pending.map(({ amount }) => amount)].reduce(
      (sum, each) => sum + each,
      0,
    );
  }

  private async buy(order: object, delayed: boolean) {
    const url = await this.rig.checkout(this.customer, order);
    const session = await this.rig.simulator.pay(url, { method: delayed ? 'delayed' : 'card' });
    this.stripeId = session.customer as string;
    return session;
  }

  private debitActions(): Action[] {
    const settle = (outcome: 'paid' | 'failed') => () => {
      this.model.settleDebit(outcome);
      return this.rig.simulator.settle(this.checkout!, outcome === 'paid' ? 'succeeded' : 'failed');
    };
    return [
      ['debit clears', 1, settle('paid')],
      ['debit fails', 1, settle('failed')],
    ];
  }

  private subscriptionActions(): Action[] {
    const { model, dice, rig, customer } = this;
    const { dashboard, simulator } = rig;
    const sub = model.subscription;
    const id = this.checkout?.subscription as string;
    const sound = sub?.firstPayment === 'paid' && !sub.owesSince && sub.state !== 'paused';
    const plain = sound && !sub.next && !sub.cancels;
    const plan = dice.pick(PLANS.filter((each) => each !== sub?.plan));
    const [yearly, delayed] = [dice.chance(15), dice.chance(12) && !model.mayHaveCredit];
    const terms = { plan, months: yearly ? 12 : 1, boosts: dice.below(3) };
    const act = (name: string, weight: Action[1], inModel: () => unknown, atStripe: Action[2]): Action => [
      name,
      weight,
      () => (inModel(), atStripe()),
    ];
    return [
      act(
        `subscribe ${plan} +${terms.boosts}${yearly ? ' yearly' : ''}${delayed ? ' delayed' : ''}`,
        model.cardWorks && (!sub || sub.firstPayment === 'failed') && 16,
        () => model.subscribe(terms, delayed),
        async () => (this.checkout = await this.buy(asChoice(terms), delayed)),
      ),
      act(
        `dashboard ${plan}`,
        plain && plan !== 'seats' && model.members === 1 && 1,
        () => ((sub!.plan = plan), (model.meddled = true)),
        () => dashboard.changePrice(id, `${plan}_${sub!.months === 1 ? 'month' : 'year'}`, 'none'),
      ),
      act(
        'portal cancels',
        plain && 1,
        () => (sub!.cancels = true),
        async () => simulator.portal(await rig.portal(customer), 'cancel'),
      ),
      act(
        'cancel now',
        sub && 1,
        () => model.cancelNow(),
        () => dashboard.cancelSubscription(id),
      ),
      act(
        'pause',
        plain && 1,
        () => (sub!.state = 'paused'),
        () => dashboard.pauseSubscription(id),
      ),
      act(
        'unpause',
        sub?.state === 'paused' && model.cardWorks && 4,
        () => model.restart(),
        () => dashboard.resumeSubscription(id),
      ),
      act(
        'card fails',
        sub && model.cardWorks && !model.mayHaveCredit && !model.mayBeInvoicedBetween && 3,
        () => (model.cardWorks = false),
        () => dashboard.failPayments(this.stripeId),
      ),
      act(
        'card works',
        !model.cardWorks && (sub && !sub.owesSince ? 1 : 5),
        () => model.fixCard(),
        () => dashboard.restorePayments(this.stripeId),
      ),
      ['wait', model.cardWorks ? 1 : 4, async () => undefined],
    ];
  }

  private packActions(): Action[] {
    const { model, dice } = this;
    const { dashboard, simulator } = this.rig;
    const delayed = dice.chance(30);
    const buy = async () => {
      const pack: PackModel = { payment: delayed ? 'pending' : 'paid', refunded: 0 };
      const session = await this.buy({ pack: 'small' }, delayed);
      model.packs.push(pack);
      this.packs.set(pack, { session: session.id });
      this.paymentIntents.add(session.payment_intent as string);
    };
    const actions: Action[] = [[`pack${delayed ? ' delayed' : ''}`, model.cardWorks && 3, buy]];
    for (const [pack, at] of this.packs) {
      const good = dice.chance(60);
      const left = pack.payment === 'paid' && (pack.dispute ?? 'won') === 'won' ? 1000 - pack.refunded : 0;
      const amount = left && (good ? 1 + dice.below(left) : left);
      const settle = async () => {
        pack.payment = good ? 'paid' : 'failed';
        await simulator.settle(at.session, good ? 'succeeded' : 'failed');
      };
      const refund = async () => {
        pack.refunded += amount;
        at.refund = await dashboard.refund(at.session, amount);
      };
      const failRefund = async () => {
        pack.refunded -= (await dashboard.failRefund(at.refund!)).amount;
        at.refund = undefined;
      };
      const dispute = async () => {
        pack.dispute = 'open';
        at.dispute = (await dashboard.dispute(at.session)).id;
      };
      const close = () => dashboard.closeDispute(at.dispute!, (pack.dispute = good ? 'won' : 'lost'));
      actions.push(
        ['pack settles', pack.payment === 'pending' && 5, settle],
        [`refund ${amount}`, left && 2, refund],
        ['refund fails', at.refund && !pack.dispute && 1, failRefund],
        ['dispute', !pack.dispute && left && 2, dispute],
        ['dispute closes', pack.dispute === 'open' && 5, close],
      );
    }
    return actions;
  }
}
