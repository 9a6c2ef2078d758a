import { expect, test } from 'vitest';
import type { Customer } from '../support/app.js';
import { useBilling } from './rig.js';

const month = (amount: number, currency = 'usd') => ({ interval: 'month' as const, amount, currency });
const year = (amount: number) => ({ interval: 'year' as const, amount, currency: 'usd' });
const rig = useBilling({}, undefined, {
  features: { sso: { name: 'Single sign-on' } },
  resources: { bots: { one: 'bot', many: 'bots' } },
  plans: [
    { id: 'free', name: 'Free', limits: { bots: 0 } },
    {
      id: 'pro',
      name: 'Pro',
      steps: [
        { id: '1', prices: [month(1000), year(10_000)], limits: { bots: 1 } },
        { id: '5', prices: [month(2000)], limits: { bots: 5 } },
        { id: '9', prices: [month(3000), year(30_000)], limits: { bots: 9 } },
      ],
    },
    { id: 'europe', name: 'Europe', prices: [month(3500, 'eur')], limits: { bots: 50 } },
    { id: 'large', name: 'Large', prices: [year(90_000)], limits: { bots: 50 } },
  ],
  addons: [
    { id: 'bot', name: 'Bot', max: 1, prices: [month(100)], limits: { bots: 1 } },
    { id: 'pair', name: 'Pair', max: 1, prices: [year(6000)], limits: { bots: 2 } },
    { id: 'sso', name: 'SSO', prices: [month(100)], features: ['sso'] },
  ],
});

async function wayOn({ orgId }: Customer, quantity: number) {
  return (await rig.app.service.put(`/orgs/${orgId}/resources/bots/all`, { quantity })).body.wayOn;
}

test.for<[interval: string, bots: number, cheapest: object]>([
  ['month', 2, { plan: 'pro', step: '1', addons: { bot: 1 } }],
  ['year', 2, { plan: 'pro', step: '1', addons: { pair: 1 } }],
  ['month', 3, { plan: 'pro', step: '5' }],
  ['year', 4, { plan: 'pro', step: '9' }],
  ['month', 20, { plan: 'large' }],
])('a subscriber by the %s who needs %i bots is told what they can buy', async ([interval, bots, cheapest]) => {
  const customer = await rig.subscriber('pro', interval);
  expect(await wayOn(customer, bots)).toEqual(cheapest);
  expect(await rig.change(customer, cheapest)).toMatchObject({ status: 'applied' });
  expect(await wayOn(customer, bots)).toBeUndefined();
});

test('a plan is not named if an add-on that they have cannot come along', async () => {
  const customer = await rig.subscriber('pro');
  await rig.change(customer, { addons: { sso: 1 } });
  const { body } = await rig.app.service.put(`/orgs/${customer.orgId}/resources/bots/all`, { quantity: 20 });
  expect([body.error, body.wayOn]).toEqual(['ResourceLimitExceeded', undefined]);
});

test('usage is refused with the fix where the catalog has no meter', async () => {
  const { body } = await rig.spend(await rig.app.signUp(), 1);
  expect(body.message).toBe('meter is needed, and the catalog has none. Declare one in "meters".');
});

test('a newcomer is told only of what one Checkout can hold', async () => {
  expect(await wayOn(await rig.app.signUp(), 3)).toEqual({ plan: 'pro', step: '5' });
});
