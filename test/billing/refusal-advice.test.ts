import { describe, expect, test } from 'vitest';
import { useApp, type Customer, type TestApp } from '../support/app.js';
import { expectOk } from '../support/http.js';
import { prices, useBilling } from './rig.js';

const named = (...ids: string[]) => Object.fromEntries(ids.map((id) => [id, { name: id, unit: id }]));
const price = { amount: 1500, currency: 'usd' };
const spend = (app: TestApp, { orgId }: Customer, meter: string, amount: number) =>
  app.service.post(`/orgs/${orgId}/usage`, { meter, amount });

describe('where a higher plan is not enough by itself', () => {
  const allowances = { replays: 50, errors: 50, spans: 50 };
  const rig = useBilling({}, undefined, {
    meters: named('replays', 'errors', 'spans'),
    plans: [
      { id: 'free', name: 'Free', allowances },
      {
        id: 'team',
        name: 'Team',
        prices: prices(2900),
        allowances,
        overage: { replays: { amount: 1, optIn: true }, errors: { amount: 1, max: 100 } },
      },
    ],
    packs: [{ id: 'replays', name: '5,000 replays', meter: 'replays', quantity: 5000, price, plan: 'team' }],
  });

  test.for<[meter: string, amount: number, words: string, afterwards?: any]>([
    ['replays', 60, 'change to Team and turn on overage', { overage: true }],
    ['replays', 5050, 'change to Team and buy 5,000 replays', { pack: 'replays', count: 1 }],
    ['errors', 150, 'change to Team, where further use counts as overage'],
  ])('%s: %i go through once they %s', async ([meter, amount, words, afterwards]) => {
    const customer = await rig.app.signUp();
    const { body } = await spend(rig.app, customer, meter, amount);
    expect(body.message).toContain(`To go on, ${words}.`);
    expect(body.wayOn).toEqual({ plan: 'team', afterwards });

    await rig.simulator.pay(await rig.checkout(customer, { plan: 'team' }));
    if (afterwards?.pack) await rig.simulator.pay(await rig.checkout(customer, afterwards));
    else if (afterwards) expectOk(await customer.org.put('/billing/spending', afterwards));
    expectOk(await spend(rig.app, customer, meter, amount));
  });

  test('nothing is named that would be refused too', async () => {
    const customer = await rig.app.signUp();
    const refusals = [await spend(rig.app, customer, 'errors', 151), await spend(rig.app, customer, 'spans', 51)];
    expectOk(await customer.org.put('/billing/spending', { limit: 5 }));
    refusals.push(await spend(rig.app, customer, 'errors', 60));
    for (const { body } of refusals) expect([body.error, body.wayOn]).toEqual(['CreditsExhausted', undefined]);
  });
});

describe('in a catalog of plain plans', () => {
  const perMinute = (amount: number, includedOnly = false) => ({ amount, reset: { minutes: 1 }, includedOnly });
  const app = useApp({
    catalog: {
      meters: {
        ...named('sends', 'calls', 'reads', 'scans', 'builds', 'exports'),
        transfer: { name: 'Transfer', unit: 'GB' },
      },
      resources: { rows: { one: 'row', many: 'rows' } },
      plans: [
        {
          id: 'free',
          name: 'Free',
          limits: { rows: 10_000 },
          allowances: { transfer: 100_000, reads: 1000 },
          caps: { sends: perMinute(60), calls: perMinute(60), reads: perMinute(60, true) },
        },
        {
          id: 'pro',
          name: 'Pro',
          limits: { rows: 10_000 },
          allowances: { exports: 5 },
          caps: { sends: perMinute(60), calls: perMinute(600), reads: perMinute(60, true) },
        },
      ],
      packs: [{ id: 'builds', meter: 'builds', quantity: 5, price }],
    },
  });

  test.for<[meter: string, amount: number, message: RegExp]>([
    ['sends', 61, /allows 60 sends a minute\. This needs more than is left of that\.$/],
    ['calls', 61, /left of that: upgrade your plan\.$/],
    ['calls', 601, /left of that\.$/],
    ['reads', 61, /left of that\.$/],
    ['exports', 1, /Upgrade your plan to get exports\.$/],
    ['builds', 1, /Buy a pack to get builds\.$/],
    ['scans', 1, /This organization has no allowance of scans\.$/],
    ['transfer', 170_000, /this needs 170,000, and only 100,000 remain\. Usage resets on /],
  ])('the refusal of %s (%i) advises only what would help', async ([meter, amount, message]) => {
    expect((await spend(app, await app.signUp(), meter, amount)).body.message).toMatch(message);
  });

  test('a full cap that no plan lifts only says when to try again', async () => {
    const customer = await app.signUp();
    expectOk(await spend(app, customer, 'sends', 60));
    expect((await spend(app, customer, 'sends', 1)).body.message).toMatch(/Try again in 60 s\.$/);
  });

  test('a large limit is grouped', async () => {
    const { orgId } = await app.signUp();
    const { body } = await app.service.put(`/orgs/${orgId}/resources/rows/all`, { quantity: 10_001 });
    expect(body.message).toContain('up to 10,000 rows');
  });
});
