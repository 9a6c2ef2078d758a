import type { CatalogDefinition, PlangateOptions } from 'plangate';
import { StripeSimulator } from 'plangate/testing';
import { expect, onTestFinished, test } from 'vitest';
import { syncCatalog } from '../../src/billing/index.js';
import { loadCatalog } from '../../src/plans/index.js';
import { checkStripe, describeStep, type CheckOptions, type CheckReport } from '../../src/stripe-check/index.js';
import { runCommand } from '../billing/commands.js';
import { CATALOG, useBilling } from '../billing/rig.js';

const TAX_CODE = 'txcd_10103001';
const rig = useBilling();

/** A new account, as `plangate stripe sync` leaves it. */
async function account(catalog: CatalogDefinition = CATALOG) {
  const simulator = await StripeSimulator.start();
  onTestFinished(() => simulator.close());
  await syncCatalog(simulator.client(), loadCatalog({ catalog, plansFile: undefined }), { taxCode: TAX_CODE });
  const settings = { stripeApiUrl: simulator.url, stripeSecretKey: simulator.secretKey, stripeReconcileRate: 10_000 };
  const check = (options: PlangateOptions = {}, how?: CheckOptions) =>
    checkStripe({ ...settings, catalog, ...options }, how);
  return { simulator, check };
}

const failures = ({ steps }: CheckReport) =>
  steps
    .map(describeStep)
    .filter((line) => line.startsWith('FAILED'))
    .join('\n');

async function contentsOf(simulator: StripeSimulator) {
  const { customers, products, prices, subscriptionSchedules, checkout, testHelpers } = simulator.client().v1;
  const lists = [customers, products, prices, subscriptionSchedules, testHelpers.testClocks].map((each) =>
    each.list({ limit: 100 }),
  );
  const pages = await Promise.all([...lists, checkout.sessions.list({ status: 'open' })]);
  return pages.map(({ data }) => data.map(({ id }) => id));
}

test("the command passes, and leaves the installation's database and Stripe account as they were", async () => {
  await rig.subscriber('pro');
  const state = async () => [await contentsOf(rig.simulator), (await rig.app.service.get('/orgs')).body];
  const before = await state();
  const [code, printed] = await runCommand(rig, 'stripe check');
  expect(printed).not.toMatch(/FAILED|skipped/);
  for (const step of [
    'a pack',
    'with a trial',
    'Confirm the upgrade (classic)',
    'Fail a renewal',
    'The check passed',
  ]) {
    expect(printed).toContain(step);
  }
  await rig.simulator.webhooks.flush();
  expect([code, await state(), rig.simulator.webhooks.pending]).toEqual([0, before, []]);
  expect(JSON.stringify(before)).toContain('"pro"');
}, 120_000);

test('the command refuses a live key before it calls Stripe', async () => {
  const live = await StripeSimulator.start({ livemode: true });
  onTestFinished(() => live.close());
  for (const stripeSecretKey of [live.secretKey, live.restrictedKey({})]) {
    const [code, printed] = await runCommand(rig, 'stripe check', { stripeApiUrl: live.url, stripeSecretKey });
    expect([code, live.calls]).toEqual([1, []]);
    expect(printed).toContain('refuses a live key');
  }
});

const [free, solo] = CATALOG.plans;
const onePlan = (prices = solo!.prices): CatalogDefinition => ({
  ...CATALOG,
  features: {},
  packs: [],
  plans: [free!, { ...solo!, prices }],
});

test.for<[string, CatalogDefinition, PlangateOptions]>([
  ['Stripe Tax', CATALOG, { stripeTax: 'automatic', stripeTaxCode: TAX_CODE }],
  ['Managed Payments and one plan', onePlan(), { stripeTax: 'managed', stripeTaxCode: TAX_CODE }],
  ['one yearly price and no grace', onePlan(solo!.prices!.slice(1)), { pastDueGraceDays: 0 }],
  ['no key, on a simulator of its own', onePlan(), { stripeSecretKey: undefined }],
])('it passes with %s', { timeout: 120_000 }, async ([, catalog, options]) => {
  const report = await (await account(catalog)).check(options);
  expect(failures(report)).toBe('');
  expect(report).toMatchObject({ passed: true, simulated: 'stripeSecretKey' in options });
});

test('it plays a least number of seats, and a pack that needs a plan and a count', { timeout: 120_000 }, async () => {
  const prices = solo!.prices!.map((price) => ({ ...price, perSeat: true }));
  const { check } = await account({
    ...onePlan(),
    plans: [free!, { ...solo!, prices, seats: { min: 5 } }],
    packs: [{ ...CATALOG.packs![0]!, plan: solo!.id, buy: { min: 3, max: 10 } }],
  });
  const report = await check();
  expect(failures(report)).toBe('');
  expect(report.steps.filter(({ skipped }) => skipped)).toEqual([]);
});

test('it plays an add-on and the invoices of overage, with tax', { timeout: 120_000 }, async () => {
  const { check } = await account({
    ...onePlan(),
    plans: [free!, { ...solo!, overage: { credits: { amount: 5 } } }],
    addons: [{ id: 'more', name: 'More', prices: solo!.prices!, allowances: { credits: 10 } }],
  });
  const report = await check({ stripeTax: 'automatic', stripeTaxCode: TAX_CODE });
  expect(failures(report)).toBe('');
  expect(report.steps.filter(({ name }) => /add-on more|as for overage/.test(name))).toHaveLength(4);
});

test.for<[string, Partial<StripeSimulator['rules']>, string]>([
  [
    'prorates by whole days',
    { prorate: (amount, seconds, outOf) => Math.round((amount * Math.ceil(seconds / 86_400) * 86_400) / outOf) },
    "Confirm the upgrade (flexible)\n           The invoice's amount before tax",
  ],
  ['bills a cent too much', { periodAmount: (unit, quantity) => unit * quantity + 1 }, 'expected 1500, found 1501'],
  ['applies an unpaid upgrade', { holdsUnpaidUpdates: false }, "Stripe's price: expected 1500, found 4900"],
  ['overlooks a failed renewal', { statusWhenUnpaid: 'active' }, "Stripe's status: expected past_due, found active"],
])('it fails, and still cleans up, when the simulator %s', { timeout: 120_000 }, async ([, altered, difference]) => {
  const { simulator, check } = await account();
  const before = await contentsOf(simulator);
  Object.assign(simulator.rules, altered);
  const report = await check();
  expect(failures(report)).toContain(difference);
  expect([report.passed, await contentsOf(simulator)]).toEqual([false, before]);
});

test("it asks for `stripe sync` rather than making prices, and passes on Stripe's own words", async () => {
  const { simulator, check } = await account(onePlan());
  const before = await contentsOf(simulator);
  expect(failures(await check({ catalog: CATALOG }))).toContain('Run "plangate stripe sync"');
  simulator.configure({ taxPercent: null });
  expect(failures(await check({ stripeTax: 'automatic' }))).toContain('Stripe Tax has not been activated');
  expect(await contentsOf(simulator)).toEqual(before);
}, 120_000);

test('an interrupted check does not pass, and names what it could not delete', async () => {
  const { simulator, check } = await account(onePlan());
  const stop = new AbortController();
  simulator.faults.inject({ answer: 400, match: 'DELETE /v1/test_helpers' });
  const report = await check(
    {},
    { signal: stop.signal, onStep: ({ name }) => name.startsWith('Subscribe') && stop.abort() },
  );
  const [customers, , , , clocks] = await contentsOf(simulator);
  expect([report.passed, customers]).toEqual([false, []]);
  expect(failures(report)).toContain(`Delete these in Stripe's dashboard: ${clocks![0]}`);
}, 120_000);
