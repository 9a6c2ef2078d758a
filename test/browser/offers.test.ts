import { describe, test } from 'vitest';
import { usePages } from './visitor.js';

describe('steps and add-ons', () => {
  const { app, visit, visitAs } = usePages(() => ({ plansFile: 'catalogs/mail-api.json' }));

  test('a step is bought with the slider, an add-on is added, and a lower step waits', async () => {
    const visitor = await visitAs(await app.signUp(), '/');
    await visitor.press('Billing');
    await visitor.page.getByRole('slider', { name: 'Size of Scale' }).fill('1');
    await visitor.expectText('200,000 emails a month');
    await visitor.press('Upgrade to Scale');
    await visitor.page.getByRole('button', { name: /^Pay \$160/ }).click();
    await visitor.expectText('The subscription renews on');

    await visitor.page.getByLabel('Quantity of Dedicated IP').fill('2');
    await visitor.press('Change to 2');
    await visitor.press('Confirm');
    await visitor.expectText('2 added');
    await visitor.page.getByRole('slider', { name: 'Size of Scale' }).fill('0');
    await visitor.press('Change to this size');
    await visitor.press('Confirm');
    await visitor.expectText('The plan changes to Scale 100k');
    await visitor.look('offers-billing');
  });

  test('the step that a visitor chose outlasts the log-in', async () => {
    const { email } = await app.signUp();
    const visitor = await visit('/login?upgrade=scale&step=500k');
    await visitor.logIn(email);
    await visitor.expectText('500,000 emails a month');
  });
});

describe('a higher plan that costs less', () => {
  const offer = (amount: number, credits: number) => ({
    prices: [{ interval: 'month' as const, amount, currency: 'usd' }],
    allowances: { credits },
  });
  const { app, visitAs } = usePages(() => ({
    catalog: {
      meters: { credits: { name: 'Credits', unit: 'credits' } },
      plans: [
        { id: 'free', name: 'Free' },
        { id: 'pro', name: 'Pro', ...offer(9000, 5000) },
        { id: 'team', name: 'Team', ...offer(6000, 2000) },
      ],
    },
  }));

  test("waits for the period's end, and is not said to wait for an invoice", async () => {
    const visitor = await visitAs(await app.signUp(), '/');
    await visitor.press('Billing');
    await visitor.press('Upgrade to Pro');
    await visitor.page.getByRole('button', { name: /^Pay \$90/ }).click();
    await visitor.press('Upgrade to Team');
    await visitor.press('Confirm');
    await visitor.expectText('The plan changes to Team at the end of the period.');
  });
});

describe('seats', () => {
  const { app, visitAs } = usePages(() => ({ plansFile: 'catalogs/team-chat.json' }));

  test('a member is given a kind of seat', async () => {
    const visitor = await visitAs(await app.signUp(), '/');
    await visitor.press('Billing');
    await visitor.press('Upgrade to Team');
    await visitor.page.getByRole('button', { name: /^Pay \$125/ }).click();
    await visitor.page.getByRole('link', { name: 'Assign to members' }).click();
    await visitor.expectText('Seats billed: 5.');
    await visitor.press('Edit Test');
    await visitor.page.getByLabel('Premium seat, for $100 more a month').check();
    await visitor.look('offers-seat');
    await visitor.press('Save');
    await visitor.expectText('· Premium seat');
  });
});
