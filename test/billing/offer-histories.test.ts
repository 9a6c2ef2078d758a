import { expect, test } from 'vitest';
import { expectOk } from '../support/http.js';
import { Dice } from './history.js';
import { useBilling } from './rig.js';

const SEED = process.env.BILLING_SEED ?? 'plangate';
const STEPS = [100, 200, 400];
const monthly = (amount: number) => [{ interval: 'month' as const, amount, currency: 'usd' }];
const rig = useBilling({ accessTokenTtl: '365d', refreshTokenTtl: '365d' }, undefined, {
  meters: { credits: { name: 'Credits', unit: 'credits' } },
  plans: [
    { id: 'free', name: 'Free' },
    {
      id: 'pro',
      name: 'Pro',
      steps: STEPS.map((n) => ({ id: `${n}`, prices: monthly(n * 30), allowances: { credits: n } })),
    },
  ],
  addons: [
    { id: 'small', name: 'Small', prices: monthly(600), allowances: { credits: 7 } },
    { id: 'large', name: 'Large', prices: monthly(1800), allowances: { credits: 31 } },
  ],
});

type Terms = { step: number; small: number; large: number };
const cost = ({ step, small, large }: Terms) => step * 30 + small * 600 + large * 1800;
const credits = ({ step, small, large }: Terms) => step + small * 7 + large * 31;

async function begin(index: number) {
  const customer = await rig.app.signUp();
  const session = await rig.simulator.pay(await rig.checkout(customer, { plan: 'pro' }));
  const now: Terms = { step: 100, small: 0, large: 0 };
  return {
    customer,
    stripeId: session.customer as string,
    dice: new Dice(`${SEED} ${index}`),
    now,
    next: now,
    paid: cost(now),
  };
}

function expectConflict({ status }: { status: number }) {
  expect(status).toBe(409);
}

/** `share` of the period is left. */
async function changeAtRandom(history: Awaited<ReturnType<typeof begin>>, share: number) {
  const { customer, dice, now } = history;
  const step = dice.chance(50) ? STEPS[dice.below(3)]! : undefined;
  const addons = { [dice.chance(50) ? 'small' : 'large']: dice.below(3) };
  const wanted: Terms = { ...(step ? { ...now, step } : history.next), ...addons };
  const preview = await customer.org.post('/billing/preview', { step: step && `${step}`, addons });
  if (JSON.stringify(wanted) === JSON.stringify(history.next)) return expectConflict(preview);

  const higher = (name: keyof Terms) => Math.max(now[name], wanted[name]);
  const risen = { step: higher('step'), small: higher('small'), large: higher('large') };
  const { quote, amountDue, nextInvoice } = expectOk(preview);
  expect([amountDue, nextInvoice.amount]).toEqual([(cost(risen) - cost(now)) * share, cost(wanted)]);
  expectOk(await customer.org.post('/billing/change', { quote }));
  Object.assign(history, { now: risen, next: wanted, paid: history.paid + amountDue });
}

test(
  'random changes of steps and add-ons, with lost events, give and cost what a model says',
  { timeout: 240_000 },
  async () => {
    // So that the months have 30 and 31 days.
    rig.app.clock.set(new Date(Date.UTC(rig.app.clock.now().getUTCFullYear() + 1, 3, 1)));
    const histories = await Promise.all(Array.from({ length: 6 }, (_, index) => begin(index)));
    const compare = () =>
      Promise.all(
        histories.map(async (history) => {
          await rig.reconcile(history.customer);
          const { meters } = expectOk(await history.customer.org.get('/entitlements'));
          const paid = (await rig.invoices(history)).reduce((sum, invoice) => sum + invoice.amount_paid, 0);
          expect([meters.credits.total, paid]).toEqual([credits(history.now), history.paid]);
        }),
      );

    for (const days of [30, 31]) {
      for (const share of [1, 0.5]) {
        for (let turn = 0; turn < 2; turn++) await Promise.all(histories.map((each) => changeAtRandom(each, share)));
        rig.simulator.webhooks.drop();
        await compare();
        await rig.advance({ hours: days * 12 });
      }
      for (const history of histories)
        Object.assign(history, { now: history.next, paid: history.paid + cost(history.next) });
      await compare();
    }
  },
);
