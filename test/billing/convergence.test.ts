import { expect, test } from 'vitest';
import { WEBHOOK_EVENTS } from '../../src/billing/sync/event-types.js';
import { atOnce, expectOk } from '../support/http.js';
import { Dice, History } from './history.js';
import { withOffers } from './history-changes.js';
import { overageOf, withOverage } from './history-overage.js';
import { TopUpHistory, withTopUps } from './history-top-ups.js';
import { CATALOG, entitlements, useBilling } from './rig.js';

const SEED = process.env.BILLING_SEED ?? 'plangate';
const HISTORIES = 64;
const ROUNDS = 8;

const rig = useBilling({ databasePoolSize: 10 }, undefined, withTopUps(withOverage(withOffers(CATALOG))));
const seen = { failed: 0, repeated: 0, dropped: 0 };

async function inParallel<T>(items: T[], work: (item: T) => Promise<unknown>) {
  const queue = items.values();
  const worker = async () => {
    for (const item of queue) await work(item);
  };
  await Promise.all(Array.from({ length: 12 }, worker));
}

/** Gives each history the events that an endpoint subscribed as the manual says would get. */
function collect(histories: History[]) {
  for (const event of rig.simulator.webhooks.take().filter(({ type }) => WEBHOOK_EVENTS.includes(type))) {
    const { customer, payment_intent: intent } = event.data.object as { customer?: string; payment_intent: string };
    histories.find((each) => each.stripeId === customer || each.paymentIntents.has(intent))!.inFlight.push(event);
  }
}

/** In random order, up to three at once. With `chaos`, some are dropped, put off or repeated. */
async function deliver(history: History, chaos: boolean) {
  const { network: dice } = history;
  const queue: History['inFlight'] = [];
  for (const event of history.inFlight.splice(0)) {
    if (history.losesEvents && dice.chance(50)) seen.dropped++;
    else if (chaos && dice.chance(10)) history.inFlight.push(event);
    else queue.splice(dice.below(queue.length + 1), 0, ...(chaos && dice.chance(15) ? [event, event] : [event]));
  }
  while (queue.length > 0) {
    const results = await Promise.all(
      queue.splice(0, 1 + dice.below(3)).map((event) => rig.simulator.webhooks.deliver(event)),
    );
    for (const { event, status, body } of results) {
      expect(chaos ? [200, 503] : [200], body).toContain(status);
      if (body.includes('duplicate')) seen.repeated++;
      if (status !== 503) continue;
      seen.failed++;
      history.inFlight.push(event);
    }
  }
}

async function expectAsModelled(history: History) {
  const { plan, step, meters } = await entitlements(history.customer);
  const actual = { plan, step: step ?? undefined, extra: meters.credits.extra, remaining: meters.credits.remaining };
  expect(actual, `BILLING_SEED=${SEED}: ${history.story}`).toEqual(history.model.expected);
}

test(`${HISTORIES} random histories end with exactly what was paid for`, { timeout: 300_000 }, async () => {
  const { app, simulator } = rig;
  const calendar = new Dice(SEED);
  app.clock.set('2027-01-29T12:00:00Z');
  simulator.webhooks.hold();
  const colleagues = (await atOnce(ROUNDS, () => app.signUp())).map(({ id }) => id);
  const histories: History[] = [];
  await inParallel([...Array(HISTORIES).keys()], async (n) => {
    histories[n] = new History(
      rig,
      await app.signUp(),
      new Dice(`${SEED} ${n}`),
      new Dice(`${SEED} network ${n}`),
      n % 2 === 1,
      colleagues,
    );
  });

  const overage = new Map(histories.map((each, n) => [each, overageOf(each, `${SEED} overage ${n}`)]));
  const topUps = new Map(histories.map((each, n) => [each, new TopUpHistory(each, `${SEED} top-ups ${n}`)]));

  for (let round = 0; round < ROUNDS; round++) {
    const steps = histories.map((history) => history.choose());
    // A subscription is of the mode that the account had when it began.
    for (const [half, billingMode] of (['classic', 'flexible'] as const).entries()) {
      simulator.configure({ billingMode });
      const own = steps.filter((_, n) => Math.floor(n / 2) % 2 === half);
      await inParallel(
        own.filter(({ alone }) => !alone),
        ({ run }) => run(),
      );
      for (const { run } of own.filter(({ alone }) => alone)) await run();
    }
    await rig.advance({ days: 4 + calendar.below(18) });
    for (const { model } of histories) model.moveTo(+app.clock.now());
    collect(histories);
    await inParallel(histories, async (history) => {
      if (history.network.chance(8))
        simulator.faults.inject({ answer: history.network.pick([429, 429, 500]), times: 2 });
      await deliver(history, true);
      const isInStep = !history.losesEvents && history.inFlight.length === 0;
      if (isInStep) await expectAsModelled(history);
      await overage.get(history)!.spend(isInStep);
      await overage.get(history)!.bill();
    });
    await inParallel([...topUps.values()], (each) => each.play());
    simulator.faults.clear();
  }

  await inParallel(histories, async (history) => {
    await deliver(history, false);
    if (!history.losesEvents) await expectAsModelled(history);
  });
  simulator.faults.inject({ answer: 429, times: 3 });
  const { complete, changes, problems } = await rig.reconcile();
  expect({ complete, problems }).toEqual({ complete: true, problems: [] });
  await inParallel(histories, expectAsModelled);
  const audited = histories.filter(({ model }) => !model.meddled);
  await inParallel(audited, async (history) => {
    const { worth, roundings } = history.model;
    const billed = await history.billed();
    expect(
      Math.abs(billed - worth),
      `BILLING_SEED=${SEED}: ${billed} for ${worth}: ${history.story}`,
    ).toBeLessThanOrEqual(roundings);
  });
  expect(audited.length).toBeGreaterThan(HISTORIES / 2);

  const lossy = histories.filter(({ losesEvents }) => losesEvents).map(({ customer }) => customer.orgId);
  expect(changes.filter(({ orgId, kind }: any) => kind !== 'overage' && !lossy.includes(orgId))).toEqual([]);
  await inParallel([...topUps.values()], (each) => each.expectPaidFor());
  expect([...topUps.values()].filter(({ bought }) => bought > 1).length).toBeGreaterThan(4);
  await inParallel([...overage.values()], (each) => each.expectBilled());
  expect([...overage.values()].filter((each) => each.hasSpent()).length).toBeGreaterThan(HISTORIES / 2);
  expect(expectOk(await app.service.get('/ledger/audit')).ok).toBe(true);
  // The run has met what it is meant to.
  expect(Math.min(seen.failed, seen.repeated, seen.dropped, changes.length)).toBeGreaterThan(4);
  const kinds = new Set(histories.flatMap(({ steps }) => steps.map((step) => step.split(' ')[1])));
  expect([...kinds]).toEqual(
    expect.arrayContaining(['change', 'downgrade', 'undo', 'crash', 'members', 'cancel', 'keep', 'refund', 'dispute']),
  );
});
