import { describe, expect, test, vi } from 'vitest';
import { businessSql } from '../../bench/business.js';
import { FirstOperator } from '../../src/operators/index.js';
import { enableTwoFactor } from '../auth/helpers.js';
import { operatorOf } from '../operators/support.js';
import { PASSWORD } from '../support/app.js';
import { pay } from '../support/billing.js';
import { expectError, expectOk } from '../support/http.js';
import { usePages } from './visitor.js';

const { app, visit, visitAs, customerOn } = usePages(() => ({ logLevel: 'silent' }));
const consoleAt = (path: string) => `${app.options.publicUrl}/console${path}`;
const FOUNDER = 'founder@example.com';

test('the printed link leads through sign-up and its mail to an empty console', async () => {
  const visitor = await visit((await app.resolve(FirstOperator).link())!);
  await visitor.expectHeading('Become the first operator');
  expect(visitor.page.url()).toBe(consoleAt('/claim'));
  await visitor.look('console-claim');
  await visitor.press('Create an account');
  await visitor.submit('Create account', { Name: 'Founder', Email: FOUNDER, Password: PASSWORD });
  await visitor.press('Enter the code');

  await visitor.open((await app.smtp.next(FOUNDER)).link);
  await visitor.press('Confirm my address');
  await visitor.press('Continue');
  await visitor.press('Make me an admin');
  await visitor.expectText('Nobody has subscribed yet.');
  await visitor.look('console-empty');
  await visitor.press('Gates');
  await visitor.expectText('No gate has refused anybody');
  await visitor.press('Failures');
  await visitor.expectText('No job has failed.');
});

test('an admin reads the business, and helps a customer with a reason each time', async () => {
  for (const sql of businessSql(2400)) await app.sql(sql);
  const customer = await customerOn('free', {
    name: 'Acme Owner',
    orgName: 'Acme Rockets',
    email: 'owner@example.com',
  });
  expectOk(await app.service.delete('/orgs/acme-rockets/plan'));
  await pay(customer, { plan: 'pro' });
  await pay(customer, { pack: 'small' });
  const frozen = await app.addMember(customer.orgId, 'member');
  expectOk(await customer.org.patch(`/members/${frozen.id}`, { budget: 0 }));
  for (const amount of [120, 45])
    await app.service.post('/orgs/acme-rockets/usage', { amount, reason: 'Nightly scan' });
  await app.sql(
    `insert into plangate.billing_problems select min(org_id), 'subscriptions', 'DuplicateSubscription', $1, now() from plangate.billing_customers`,
    [
      'The subscriptions sub_1 and sub_2 run side by side, and the highest plan applies. Cancel and refund one in Stripe.',
    ],
  );

  const visitor = await visitAs({ email: FOUNDER }, consoleAt('/'));
  await visitor.expectText('Duplicate subscription');
  await visitor.look('console-overview');
  await visitor.press('365 days');
  await visitor.expectText('in 365 days');
  await visitor.press('EUR');
  await visitor.look('console-year');
  await visitor.press('Gates');
  await visitor.expectText('Upgraded');
  await visitor.look('console-gates');

  await visitor.press('Customers');
  await visitor.look('console-customers');
  await visitor.page.getByRole('searchbox').fill('acme');
  await visitor.page.keyboard.press('Enter');
  await visitor.press('Acme Rockets');
  await visitor.expectText('Lift the budget');
  await visitor.press('Grant credits');
  await visitor.look('console-grant');
  await visitor.submit('Grant credits', { Amount: '250', Reason: 'Outage in March' });
  await visitor.expectText('+250 credits');
  await visitor.press('Give a plan');
  await visitor.page.getByLabel('Plan', { exact: true }).and(visitor.page.locator('select')).selectOption('team');
  await visitor.submit('Give a plan', { Until: '2099-01-31', Reason: 'Pilot' });
  await visitor.expectText('Team, by operator');
  await visitor.press('Special terms');
  await visitor.look('console-terms');
  await visitor.submit('Save', { Repositories: '40', Reason: 'Contract' });
  await visitor.expectText(/^repositories: 40$/);
  await visitor.look('console-org');
  await visitor.press('Take it back');
  await visitor.submit('Take it back', { Reason: 'The pilot is over' });
  await visitor.expectText('reason: The pilot is over');

  await visitor.press('Issue a license');
  await visitor.submit('Issue a license', { Days: '30', Reason: 'Conference' });
  const key = await visitor.copied('Send this key to the customer. It is not shown again.');
  expect(expectOk(await app.service.get('/licenses')).data).toMatchObject([{ days: 30, keyLast4: key.slice(-4) }]);
  await visitor.press('Done');

  await visitor.press('Acme Owner');
  await visitor.press('Impersonate Acme Owner');
  await visitor.submit('Impersonate', { Reason: 'Ticket 4711' });
  const opened = visitor.page.context().waitForEvent('page');
  await visitor.press('Open the pages as Acme Owner');
  await (await opened).getByRole('heading', { name: 'Acme Rockets' }).waitFor();
  await (await opened).close();
  await visitor.press('Done');
  await visitor.press('Disable');
  await visitor.submit('Disable', { Reason: 'Chargeback' });
  await visitor.expectText(/^Disabled$/);
  expectError(await customer.get('/auth/me'), 403, 'AccountDisabled');
  await visitor.look('console-user');

  await visitor.press('Audit log');
  await visitor.expectText(new RegExp(`by ${FOUNDER}.*reason: Chargeback`));
  await visitor.look('console-audit-log');
});

test('an admin retries a mail, and manages keys and operators', async () => {
  const helper = await customerOn('free', { name: 'Helper' });
  await app.runJobs();
  app.smtp.fail();
  const waiting = await app.signUp();
  const visitor = await visitAs({ email: FOUNDER }, consoleAt('/failures'));
  await visitor.expectText(`to ${waiting.email}`);
  await visitor.look('console-failures');
  await visitor.page.getByRole('listitem').filter({ hasText: waiting.email }).getByRole('button').click();
  await visitor.submit('Retry', { Reason: 'SMTP should be back' });
  await vi.waitFor(
    async () => expect(expectOk(await app.service.get('/audit-log?action=mail')).data).toHaveLength(1),
    30_000,
  );
  app.smtp.recover();

  await visitor.press('Service keys');
  await visitor.press('Create a key');
  await visitor.look('console-new-key');
  await visitor.submit('Create a key', { Name: 'Backend', Reason: 'The new API server' });
  const backend = app.as(await visitor.copied('Copy the key now. It is not shown again.'));
  expectError(await backend.get('/service/overview'), 403, 'Forbidden');
  await visitor.press('Done');
  await visitor.look('console-keys');
  await visitor.press('Revoke Backend');
  await visitor.submit('Revoke', { Reason: 'Rotated' });
  await visitor.expectText('There are no keys');

  await visitor.press('Operators');
  await visitor.press('Add an operator');
  await visitor.submit('Add an operator', { Email: helper.email, Reason: 'Joined support' });
  await visitor.expectText(/^Viewer$/);
  await visitor.look('console-operators');
});

test('a viewer is offered no action, and a customer is turned away', async () => {
  const viewer = await visitAs(await operatorOf(app, 'viewer'), consoleAt('/orgs/acme-rockets'));
  await viewer.expectText('Nightly scan');
  const buttons = await viewer.page.getByRole('main').getByRole('button').allInnerTexts();
  expect(buttons.filter((label) => label !== 'Show more')).toEqual([]);
  viewer.willBeRefused('/orgs/nobody');
  await viewer.open(consoleAt('/orgs/nobody'));
  await viewer.page.getByRole('alert').waitFor();
  await viewer.look('console-error');

  const customer = await visitAs(await customerOn('free'), '/');
  customer.willBeRefused('/service/me');
  await customer.open(consoleAt('/'));
  await customer.expectHeading('For operators only');
  await customer.look('console-refused');
});

describe("in production, with the customers' pages off", () => {
  const live = usePages(() => ({ nodeEnv: 'production', servePages: false, logLevel: 'silent' }));

  test('an operator logs in, and is asked for a second factor first', async () => {
    const operator = await operatorOf(live.app, 'admin');
    const visitor = await live.visit(`${live.app.options.publicUrl}/console/gates`);
    visitor.willBeRefused('/service/me');
    await visitor.logIn(operator.email);
    await visitor.expectHeading('A second factor is required');
    await visitor.look('console-second-factor');
    // In another session, so this one has never shown it.
    const { backupCodes } = await enableTwoFactor(live.app, operator, PASSWORD);
    visitor.willBeRefused('/service/me');
    visitor.willBeRefused('/auth/login');
    await visitor.press('Continue');
    await visitor.expectText('Sign in again.');
    await visitor.press('Use another account');
    await visitor.logIn(operator.email);
    await visitor.expectHeading('Enter your code');
    await visitor.submit('Continue', { Code: backupCodes[0]! });
    await visitor.expectHeading('Which gates sell');
  });
});
