import { expect, test } from 'vitest';
import { expectOk } from '../support/http.js';
import { entitlements, useBilling } from './rig.js';

const prices = (amount: number) => [
  { interval: 'month' as const, amount, currency: 'usd' },
  { interval: 'year' as const, amount: amount * 10, currency: 'usd' },
];
const step = (id: string, credits: number, amount: number) => ({ id, allowances: { credits }, prices: prices(amount) });
const rig = useBilling({ accessTokenTtl: '365d', refreshTokenTtl: '365d' }, undefined, {
  features: { sso: { name: 'Single sign-on', plan: 'team' } },
  meters: { credits: { name: 'Credits', unit: 'credits' } },
  plans: [
    { id: 'free', name: 'Free' },
    { id: 'pro', name: 'Pro', steps: [step('small', 100, 3000), step('large', 5000, 40_000)] },
    { id: 'team', name: 'Team', steps: [step('small', 100, 9000), step('large', 5000, 60_000)] },
    { id: 'org', name: 'Org', prices: [{ interval: 'month', amount: 25_000, currency: 'usd', perSeat: true }] },
  ],
  packs: [{ id: 'one', quantity: 1, price: { amount: 100, currency: 'usd' }, buy: { min: 5, max: 10 } }],
  addons: [
    { id: 'boost', name: 'Boost', plan: 'pro', prices: prices(4000), allowances: { credits: 200 } },
    { id: 'extra', name: 'Extra', plan: 'team', prices: prices(500), allowances: { credits: 10 } },
  ],
});

async function subscriber(order: object) {
  const customer = await rig.app.signUp();
  const session = await rig.simulator.pay(await rig.checkout(customer, order));
  return { ...customer, stripeId: session.customer as string };
}

const large = { plan: 'pro', step: 'large' };

test.for([
  { from: large, to: { plan: 'team' }, totals: [9000, 40_000] },
  { from: large, to: { plan: 'team', interval: 'year' }, totals: [90_000, 40_000] },
  { from: large, to: { plan: 'team', addons: { extra: 1 } }, totals: [9500, 40_000] },
  {
    from: { plan: 'pro', addons: { boost: 10 } },
    to: { interval: 'year', addons: { boost: 0 } },
    totals: [30_000, 43_000],
  },
])('a spent allowance is not refunded by the change $to', async ({ from, to, totals }) => {
  const customer = await subscriber(from);
  const { total } = (await entitlements(customer)).meters.credits;
  expectOk(await rig.spend(customer, total));
  expect(await rig.change(customer, to)).toMatchObject({ status: 'scheduled', amountDue: 0 });
  expect(await entitlements(customer)).toMatchObject({ plan: 'pro', meters: { credits: { total } } });
  expect((await entitlements(customer)).subscription).not.toHaveProperty('awaitsPayment');

  await rig.advance({ days: 32 });
  expect((await rig.invoices(customer)).map(({ amount_paid: paid }) => paid)).toEqual(totals);
  expect((await entitlements(customer)).plan).toBe(to.plan ?? 'pro');
});

test('a higher plan that keeps the allowance is had at once, and is the one that a refusal names', async () => {
  const customer = await subscriber(large);
  const wanted = { plan: 'team', step: 'large' };
  expect((await customer.org.get('/check?feature=sso')).body.wayOn).toEqual(wanted);
  expect(await rig.change(customer, wanted)).toMatchObject({ status: 'applied', amountDue: 20_000 });
});

test('seats that could be given up again do not make up the difference', async () => {
  const customer = await subscriber(large);
  await rig.app.addMember(customer.orgId, 'member');
  expect(await rig.quote(customer, { plan: 'org' })).toMatchObject({ immediate: false, amountDue: 0 });
});

test('a pack is named by its whole amount where it is the cheaper way on', async () => {
  const { body } = await rig.spend(await subscriber({ plan: 'pro' }), 107);
  expect(body.message).toContain('To go on, buy 7 credits.');
});
