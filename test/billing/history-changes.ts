import type { CatalogDefinition } from 'plangate';
import { expect } from 'vitest';
import { expectError, expectOk, type Answer } from '../support/http.js';
import type { Action, History } from './history.js';
import { PLANS, sameTerms, type Terms } from './model.js';
import { prices } from './rig.js';

export function asChoice({ plan: name, months, boosts }: Terms) {
  const [plan, step] = name.split('@');
  return { plan, step, interval: months === 12 ? 'year' : 'month', addons: { boost: boosts } };
}

/** With two steps of `pro`, and an add-on. */
export function withOffers(catalog: CatalogDefinition): CatalogDefinition {
  const steps = [
    { id: 's', prices: prices(4900), allowances: { credits: 500 } },
    { id: 'l', prices: prices(7900), allowances: { credits: 800 } },
  ];
  return {
    ...catalog,
    plans: catalog.plans.map((plan) => (plan.id === 'pro' ? { ...plan, prices: undefined, steps } : plan)),
    addons: [{ id: 'boost', name: 'Boost', prices: prices(2000), allowances: { credits: 10 } }],
  };
}

/** What a subscriber does in Plangate: quotes, confirmations, seats, and requests that are cut short. */
export function changeActions(history: History): Action[] {
  const { model, dice, rig, customer } = history;
  const sub = model.subscription;
  if (sub?.firstPayment !== 'paid' || sub.owesSince || sub.state === 'paused') return [];
  const all = [...PLANS, sub.plan].flatMap((plan) =>
    [1, 1, 1, 12].flatMap((months) => [0, 1, 2].map((boosts) => ({ plan, months, boosts }))),
  );
  const open = all.filter(
    (terms) => !sameTerms(sub, terms) && !sameTerms(sub.next, terms) && (model.cardWorks || terms.months >= sub.months),
  );
  const [terms, other] = [dice.pick(open), dice.pick(open)];
  const upgrade = model.risingPart(terms) !== undefined;
  const waits = !upgrade && sub.state === 'running';
  const label = `${terms.plan} ${terms.months} +${terms.boosts}`;
  const confirm = ({ quote }: { quote: string }) => {
    model.mayBeInvoicedBetween ||= Boolean(sub.seatsChanged) && terms.months > sub.months;
    return customer.org.post('/billing/change', { quote });
  };

  async function change() {
    const stale = dice.chance(40) && (await rig.quote(customer, asChoice(other)));
    const quote = await rig.quote(customer, asChoice(terms));
    const { status } = expectOk(await confirm(quote));
    if (upgrade) expect((await rig.invoices(history))[0]!.amount_due, history.story).toBe(quote.amountDue);
    const declined = upgrade && !model.cardWorks;
    expect(status, history.story).toBe(declined ? 'requires_payment' : waits ? 'scheduled' : 'applied');
    if (!declined) model.change(terms);
    if (stale) expectError(await confirm(stale), 409, 'QuoteExpired');
  }

  /** Fails one of the request's writes, before or after its effect. Says whether it failed before, at an update. */
  async function crash(request: () => Promise<Answer>) {
    const [what, afterEffect] = [
      dice.pick(['subscriptions/', 'subscription_schedules', 'subscription_schedules/']),
      dice.chance(50),
    ];
    rig.simulator.faults.inject({ answer: 429, match: `POST /v1/${what}`, times: 1, afterEffect });
    const { status } = await request();
    rig.simulator.faults.clear();
    expect([200, 503], history.story).toContain(status);
    await rig.reconcile(customer);
    return status === 503 && what === 'subscriptions/' && !afterEffect;
  }

  async function crashInChange() {
    const quote = await rig.quote(customer, asChoice(terms));
    if (!(await crash(() => confirm(quote)))) model.change(terms);
  }

  async function setMembers() {
    const joins = model.members === 1 || !model.cardWorks || dice.chance(60);
    await history.setMembers(model.members + (joins ? 1 : -1));
    await rig.reconcile(customer);
  }

  const call = (method: 'post' | 'delete', path: string, inModel: () => unknown) => async () => {
    expectOk(await customer.org[method](`/billing/${path}`));
    inModel();
  };
  return [
    [`${waits ? 'downgrade' : 'change'} ${label}`, 10, change],
    [`crash in change ${label}`, model.cardWorks && 3, crashInChange, 'alone'],
    [
      'crash in cancel',
      !sub.cancels && 1,
      async () => ((sub.cancels = true), crash(() => customer.org.post('/billing/cancel'))),
      'alone',
    ],
    ['undo', sub.next && 6, call('delete', 'change', () => (sub.next = undefined))],
    ['cancel later', !sub.cancels && 1, call('post', 'cancel', () => (sub.cancels = true))],
    ['keep', sub.cancels && 6, call('post', 'resume', () => (sub.cancels = false))],
    ['members', sub.plan === 'seats' ? 8 : 1, setMembers],
  ];
}
