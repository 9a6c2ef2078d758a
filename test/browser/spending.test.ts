import { readFileSync } from 'node:fs';
import { StripeSimulator, syncStripeCatalog } from 'plangate/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { expectOk } from '../support/http.js';
import { usePages } from './visitor.js';

function useShop(name: string) {
  const catalog = JSON.parse(readFileSync(`catalogs/${name}.json`, 'utf8'));
  const shop = {} as { simulator: StripeSimulator };
  beforeAll(async () => {
    shop.simulator = await StripeSimulator.start({ now: () => pages.app.clock.now() });
    await syncStripeCatalog(shop.simulator, catalog);
  });
  afterAll(() => shop.simulator.close());
  const pages = usePages(() => ({
    catalog,
    stripeApiUrl: shop.simulator.url,
    stripeSecretKey: shop.simulator.secretKey,
    stripeWebhookSecret: shop.simulator.webhookSecret,
  }));
  beforeAll(() => shop.simulator.setWebhookUrl(`${pages.app.url}/v1/billing/webhook`));
  return { ...pages, shop };
}

describe('prepaid', () => {
  const { app, visitAs, shop } = useShop('model-api');

  test('an amount is bought, topped up, confirmed with the bank, and limited', async () => {
    const customer = await app.signUp({ orgName: 'Lab' });
    const visitor = await visitAs(customer, '/lab/settings/billing/credits');
    const fill = (label: string, value: string) => visitor.page.getByLabel(label, { exact: true }).fill(value);
    async function spend(amount: number) {
      expectOk(await app.service.post(`/orgs/${customer.orgId}/usage`, { amount }));
      expectOk(await app.service.post('/billing/reconcile', {}));
      await visitor.page.reload();
    }

    await fill('Amount, in dollars', '25');
    await visitor.expectText('25 dollars for $25');
    await visitor.press('Buy');
    await visitor.page.getByRole('button', { name: /^Pay \$25/ }).click();
    await visitor.press('Credits');
    await visitor.press('Set up');
    await fill('When below, in dollars', '5');
    await fill('Amount, in dollars, each time', '20');
    await visitor.press('Continue');
    await visitor.expectText('Whenever the balance falls below 5 dollars, buy 20 dollars and charge $20.00');
    await visitor.look('top-up-agreement');
    await visitor.press('Agree and turn on');
    await visitor.expectText('Agreed on');

    await spend(21);
    await visitor.expectText('24 dollars left');
    const [{ id }] = (await shop.simulator.client().v1.customers.list()).data as [any];
    await shop.simulator.dashboard.requireAuthentication(id);
    await spend(21);
    await visitor.expectText('Your bank wants you to confirm the payment.');
    await visitor.look('top-up-stopped');
    await shop.simulator.payInvoice(
      (await visitor.page.getByRole('link', { name: 'Pay the invoice' }).getAttribute('href'))!,
    );
    await visitor.page.reload();
    await visitor.expectText('23 dollars left');

    await visitor.press('spend limit');
    await fill('Monthly limit, in USD', '45.50');
    await visitor.press('Save');
    await visitor.expectText('$40 of $45.50');
    await visitor.press('Credits');
    await spend(20);
    await visitor.expectText('The next top-up would pass your spend limit.');
    await visitor.press('Turn off');
    await visitor.expectText('Off.');
  });
});

describe('in arrears', () => {
  const { app, visitAs, shop } = useShop('mail-api');

  test('overage is allowed under a limit, and shows in the bill so far', async () => {
    const customer = await app.signUp({ orgName: 'Post' });
    const visitor = await visitAs(customer, '/post/settings/billing');
    await visitor.expectText('Invoices');
    expect(await visitor.page.getByRole('heading', { name: 'This period' }).count()).toBe(0);
    await shop.simulator.pay(expectOk(await customer.org.post('/billing/checkout', { plan: 'pro' })).url);
    await visitor.page.reload();
    await visitor.page.getByLabel('Go on beyond the plan').check();
    await visitor.page.getByLabel('Monthly limit').fill('10');
    await visitor.press('Save');
    await visitor.expectText('Saved.');
    expectOk(await app.service.post(`/orgs/${customer.orgId}/usage`, { amount: 52_400 }));
    await visitor.page.reload();
    await visitor.expectText('$2.70 of $10');
    await visitor.look('bill-so-far');
    await visitor.press('Credits');
    await visitor.expectText('2,400 beyond the plan');
  });
});
