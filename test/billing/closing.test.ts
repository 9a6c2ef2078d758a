import { expect, test } from 'vitest';
import { Closing } from '../../src/billing/customers/closing.js';
import { StripeCustomers } from '../../src/billing/customers/customers.js';
import { expectOk } from '../support/http.js';
import { useBilling } from './rig.js';

// Without workers, so that the queued job cannot cancel before the race begins.
const rig = useBilling({ runJobs: false });
const { app } = rig;

test('when the job and a reconciliation close a deleted organisation at once, neither fails', async () => {
  const customer = await rig.subscriber('pro');
  await rig.checkout(customer, { pack: 'small' });
  expectOk(await customer.org.delete(''));
  const linked = (await app.resolve(StripeCustomers).ofOrg(customer.orgId))!;
  const changes = await Promise.all([1, 2, 3].map(() => app.resolve(Closing).close(linked)));
  expect(changes.flat()).toMatchObject([{ reference: customer.subscriptionId, after: 'canceled' }]);
});

test('seats that wait for the next invoice are billed when the organisation is deleted', async () => {
  const customer = await rig.subscriber('seats');
  await app.addMember(customer.orgId, 'member');
  await rig.reconcile(customer);
  expectOk(await customer.org.delete(''));
  await rig.reconcile();
  await rig.reconcile();
  expect((await rig.invoices(customer)).map(({ amount_paid: paid }) => paid)).toEqual([20_000, 20_000]);
});
