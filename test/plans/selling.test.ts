import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Catalog } from '../../src/plans/index.js';

const read = (name: string) => JSON.parse(readFileSync(`catalogs/${name}`, 'utf8'));

test.for(readdirSync('catalogs'))('%s is a catalog', (name) => {
  const { plans, warnings } = new Catalog(read(name));
  expect(plans.size).toBeGreaterThan(1);
  expect(warnings).toEqual([]);
});

test.for<[string, (catalog: any) => unknown]>([
  ['plans[0].overage.emails needs a subscription', (c) => (c.plans[0].overage = { emails: { amount: 1 } })],
  ['plans[1].overage.emails never applies', (c) => (c.plans[1].allowances.emails = 'unlimited')],
  ['plans[1].overage.emails.amount is missing', (c) => delete c.plans[1].overage.emails.amount],
  [
    'plans[1].overage.emails.amount is 90; it must be left out',
    (c) => (c.plans[1].overage.emails.tiers = [{ amount: 1 }]),
  ],
  [
    'tiers[1].upTo is 5; it must be a number above 9',
    (c) => (c.plans[1].overage.emails = { tiers: [{ upTo: 9, amount: 2 }, { upTo: 5, amount: 1 }, { amount: 1 }] }),
  ],
  ['tiers[0].upTo is 9; it must be left out', (c) => (c.plans[1].overage.emails = { tiers: [{ upTo: 9, amount: 2 }] })],
  ['plans[0].invoiceAt is 100; it must be left out', (c) => (c.plans[0].invoiceAt = 100)],
  ['plans[1].prices[0].extraSeat is missing', (c) => (c.plans[1].prices[0].includedSeats = 3)],
  ['plans[1].prices[0].perSeat is true', (c) => Object.assign(c.plans[1].prices[0], { perSeat: true, extraSeat: 1 })],
  ['plans[1].seats.min is 5; it must be left out', (c) => (c.plans[1].seats = { min: 5 })],
  ['plans[1].seats.freeRoles[0] is "guest"', (c) => (c.plans[1].seats = { freeRoles: ['guest'] })],
  [
    'or no member is ever billed',
    (c) => {
      c.plans[1].prices[0].perSeat = true;
      c.plans[1].seats = { freeRoles: ['viewer', 'member', 'admin', 'owner'] };
    },
  ],
  ['as in the step before; list the steps lowest first', (c) => c.plans[2].steps.reverse()],
  [
    'amount is 19.99; it must be a whole number of minor units, such as cents',
    (c) => (c.plans[1].prices[0].amount = 19.99),
  ],
  ['For finer amounts, give the meter more "decimals".', (c) => (c.plans[1].allowances.emails = 1.5)],
  ['caps.emails is 5; it must be an object, such as {"amount": 100,', (c) => (c.plans[1].caps = { emails: 5 })],
  ['values.x is not known; declare it in the top-level "values"', (c) => (c.plans[1].values = { x: 1 })],
  ['plans[2].steps[1].prices is missing', (c) => delete c.plans[2].steps[1].prices],
  ['plans[2].steps[1].id is "100k"; it must be unique', (c) => (c.plans[2].steps[1].id = '100k')],
  ['plans[2].steps[1].prices[0].currency is "eur"', (c) => (c.plans[2].steps[1].prices[0].currency = 'eur')],
  ['plans[0].limits.members is missing', (c) => (c.plans[2].steps[1].limits = { members: 3 })],
  ['addons[0].prices is', (c) => (c.addons[0].prices[0].interval = 'year')],
  ['addons[0].features[0] is "ips"', (c) => (c.addons[0].features = ['ips'])],
  ['features.dedicated-ip.plan is missing', (c) => delete c.addons],
  [
    'packs[0].buy.max is 2; it must be at least buy.min',
    (c) => (c.packs = [{ id: 'more', quantity: 1, price: { amount: 1, currency: 'usd' }, buy: { min: 5, max: 2 } }]),
  ],
])('the start stops with: %s', ([message, spoil]) => {
  const catalog = read('mail-api.json');
  spoil(catalog);
  expect(() => new Catalog(catalog)).toThrow(message);
});

const usd = (amount: number) => ({ amount, currency: 'usd' });
const monthly = (amount: number, more = {}) => [{ interval: 'month', ...usd(amount), ...more }];
const warningsOf = (plan: object, pack?: object) =>
  new Catalog({
    meters: { credits: { name: 'Credits', unit: 'credits' } },
    plans: [
      { id: 'free', name: 'Free' },
      { id: 'pro', name: 'Pro', ...plan },
    ],
    packs: pack && [{ id: 'more', quantity: 1, ...pack }],
  }).warnings;

test.for<[string, plan: object, pack?: object]>([
  ['plans[1].prices[0].amount is 19, which is $0.19', { prices: monthly(19) }],
  ['plans[1].steps[0].prices[0].amount is 19', { steps: [{ id: 'a', prices: monthly(19) }] }],
  ['plans[1].trialDays has no effect', { trialDays: 7 }],
  ['packs[0].price.amount is 1', {}, { price: usd(1) }],
])('a likely slip is only warned of: %s', ([message, plan, pack]) => {
  expect(warningsOf(plan, pack)).toEqual([expect.stringContaining(message)]);
});

test.for<[plan: object, pack?: object]>([
  [{ prices: monthly(0), trialDays: 7 }, { price: usd(100) }],
  [{ prices: monthly(30, { currency: 'GBP' }) }, { price: usd(0) }],
  [
    { prices: monthly(10, { perSeat: true }), seats: { min: 50 } },
    { price: usd(1), buy: { min: 500 } },
  ],
  [{ trialDays: 7, steps: ['a', 'b'].map((id) => ({ id, prices: monthly(900) })) }],
  [
    {
      steps: [
        { id: 'a', prices: monthly(5000) },
        { id: 'b', prices: monthly(900, { perSeat: true }) },
      ],
    },
  ],
])('%j makes sense', ([plan, pack]) => {
  expect(warningsOf(plan, pack)).toEqual([]);
});
