import { readFileSync } from 'node:fs';
import { Webhook } from 'standardwebhooks';
import { expect, test } from 'vitest';
import { CLIENT, useMockIssuer, useServer } from '../auth/oauth/peers.js';
import { ENTITY_ID, newIdp } from '../sso/saml-idp.js';
import { PASSWORD } from '../support/app.js';
import { expectError, expectOk } from '../support/http.js';
import { usePages } from './visitor.js';

const issuer = useMockIssuer();
const receiver = useServer();
const dns = new Map<string, string>();
const { app, visit, visitAs, customerOn } = usePages(() => ({
  allowPrivateUrls: true,
  resolveTxt: async (name) => [[dns.get(name) ?? '']],
}));

test('an owner sets up SSO, proves a domain and requires it', async () => {
  const owner = await customerOn('team', { orgName: 'Corp' });
  const visitor = await visitAs(owner, '/corp/settings/sso');
  await visitor.expectText('requires the Enterprise plan');
  await visitor.look('sso-locked');
  expectOk(await app.service.put('/orgs/corp/plan', { plan: 'enterprise' }));
  await visitor.page.reload();

  await visitor.press('Connect a provider');
  await visitor.submit('Save', { 'Issuer URL': issuer.url, 'Client ID': CLIENT.id, 'Client secret': CLIENT.secret });
  await visitor.expectText('New members get the member role');
  await visitor.press('Add a domain');
  await visitor.submit('Add', { Domain: 'corp.example.com' });
  await visitor.expectText('Not proven');
  await visitor.press('Prove');
  visitor.willBeRefused('/verify');
  await visitor.press('Check the record');
  await visitor.page.getByRole('alert').waitFor();
  await visitor.look('sso-domain');
  dns.set(await visitor.copied('Name'), await visitor.copied('Value'));
  await visitor.press('Check the record');
  await visitor.expectText(/^Active$/);
  await visitor.press('Require single sign-on');
  await visitor.page.getByRole('switch', { checked: true }).waitFor();
  await visitor.look('sso');
  visitor.willBeRefused('/sso/policy');
  await visitor.press('Require two-factor');
  await visitor.expectText('Turn on two-factor for your own account first.');

  issuer.claims.email = 'staff@corp.example.com';
  const staff = await visit('/sso');
  await staff.submit('Continue', { 'Work email': 'staff@other.example.com' });
  await staff.expectText('not set up for this address');
  await staff.look('sso-login');
  await staff.submit('Continue', { 'Work email': issuer.claims.email });
  await staff.expectHeading('Corp');

  const outsider = await app.addMember(owner.orgId, 'member');
  const blocked = await visit('/corp');
  for (let times = 0; times < 2; times++) blocked.willBeRefused('/entitlements');
  await blocked.logIn(outsider.email);
  await blocked.expectHeading('Single sign-on required');
  await blocked.look('sso-required');
  await blocked.press('Log in with SSO');
  await blocked.expectHeading('Corp');
});

test('an owner connects a SAML provider by its XML, changes the role alone, and gives new metadata by URL', async () => {
  const [idp, renewed] = [await newIdp(), await newIdp()];
  receiver.handler = (_, response) => void response.end(renewed.getMetadata());
  const owner = await customerOn('enterprise', { orgName: 'Saml' });
  const visitor = await visitAs(owner, '/saml/settings/sso');
  async function expectConnection(defaultRole: string, { certificate }: typeof idp) {
    await visitor.page.getByRole('dialog').waitFor({ state: 'detached' });
    await visitor.expectText(`New members get the ${defaultRole} role`);
    const { connection } = expectOk(await owner.org.get('/sso'));
    expect(connection).toMatchObject({ protocol: 'saml', issuer: ENTITY_ID, defaultRole });
    expect(connection.certificate.trim()).toBe(certificate);
  }

  await visitor.press('Connect a provider');
  await visitor.page.getByLabel('Protocol').selectOption('saml');
  await visitor.press('Save');
  await visitor.page.locator('[name=metadataUrl]:invalid:focus').waitFor();
  visitor.willBeRefused('/sso');
  await visitor.submit('Save', { 'Metadata XML': '<html></html>' });
  await visitor.expectText(/^Metadata XML must/);
  await visitor.look('sso-saml');
  await visitor.submit('Save', { 'Metadata XML': idp.getMetadata() });
  await expectConnection('member', idp);

  await visitor.press('Change');
  await visitor.page.getByLabel('Role of new members').selectOption('viewer');
  await visitor.press('Save');
  await expectConnection('viewer', idp);
  await visitor.press('Change');
  await visitor.submit('Save', { 'Metadata URL': receiver.url });
  await expectConnection('viewer', renewed);
});

test('ownership is transferred after a confirmation, and the audit log words its times', async () => {
  const owner = await customerOn('pro', { orgName: 'Estate', name: 'Founder' });
  expectOk(await app.service.put('/orgs/estate/plan', { plan: 'team', until: '2099-03-04T15:30:00Z' }));
  const heir = await app.addMember(owner.orgId, 'member');
  const roles = async () => {
    const members: { userId: string; role: string }[] = expectOk(await owner.org.get('/members')).data;
    return [owner, heir].map(({ id }) => members.find(({ userId }) => userId === id)?.role);
  };
  const visitor = await visitAs(owner, '/estate/settings/members');
  await visitor.press('Transfer ownership to Test');
  await visitor.expectText(`${heir.email} becomes an owner of Estate, and you become an admin.`);
  await visitor.look('transfer');
  await visitor.press('Cancel');
  expect(await roles()).toEqual(['owner', 'member']);

  await visitor.press('Transfer ownership to Test');
  await visitor.press('Transfer ownership');
  await visitor.page.getByRole('listitem').filter({ hasText: owner.email }).getByText('Admin').waitFor();
  await visitor.page
    .getByRole('button', { name: /^(Transfer|Remove)/ })
    .first()
    .waitFor({ state: 'detached' });
  expect(await roles()).toEqual(['admin', 'owner']);

  await visitor.press('Audit log');
  await visitor.expectText('Organization transferred');
  await visitor.expectText(/until: Mar 4, 2099, 3:30\sPM/);
});

test('a webhook is added, tested, read in its log, sent again and deleted', async () => {
  const received: { body: string; headers: any }[] = [];
  receiver.handler = (request, response) =>
    request.on('data', (body) => {
      received.push({ body: String(body), headers: request.headers });
      response.end();
    });
  const visitor = await visitAs(await customerOn('pro', { orgName: 'Hooks' }), '/hooks/settings/webhooks');
  await visitor.press('Add a webhook');
  await visitor.page.getByLabel('Send every event').uncheck();
  await visitor.page.getByLabel('The plan changes').check();
  await visitor.look('webhook-new');
  await visitor.submit('Add', { URL: `${receiver.url}/in` });
  const secret = await visitor.copied('Signing secret');
  await visitor.press('Done');
  await visitor.look('webhooks');

  await visitor.press(`${receiver.url}/in`);
  await visitor.press('Send a test');
  await visitor.expectText('Succeeded');
  expect(received[0]!.headers['webhook-signature']).toBe(
    new Webhook(secret).sign(
      received[0]!.headers['webhook-id'],
      new Date(received[0]!.headers['webhook-timestamp'] * 1000),
      received[0]!.body,
    ),
  );
  await visitor.look('webhook');
  await visitor.press('Details');
  await visitor.look('webhook-delivery');
  await visitor.press('Send again');
  await expect.poll(() => received.length, { timeout: 30_000 }).toBe(2);
  await visitor.page.getByRole('dialog').waitFor({ state: 'detached' });

  await visitor.press('Send events');
  await visitor.expectText('Nothing is sent to this endpoint.');
  await visitor.press('Delete this webhook');
  await visitor.press('Delete');
  await visitor.expectText('There are no webhooks yet.');
});

test('an account is edited, given an API key, moved to another address and deleted', async () => {
  const visitor = await visitAs(await customerOn('pro'), '/account');
  await visitor.submit('Save', { Name: 'Renamed', Username: 'renamed' });
  await visitor.expectText('Your profile is saved.');
  await visitor.look('profile');

  await visitor.press('API keys');
  await visitor.press('Create a key');
  await visitor.look('api-key-new');
  await visitor.submit('Create a key', { Name: 'Build', 'Budget: AI credits': '25' });
  const script = app.as(await visitor.copied('Copy your key now. It is not shown again.'));
  expect(expectOk(await script.get('/auth/me'))).toMatchObject({ name: 'Renamed', username: 'renamed' });
  await visitor.page.keyboard.press('Escape');
  await visitor.page.locator('button:focus', { hasText: 'Create a key' }).waitFor();
  await visitor.expectText('Budget: 25 credits');
  await visitor.look('api-keys');
  await visitor.press('Revoke Build');
  await visitor.press('Revoke');
  await visitor.expectText('You have no API keys.');
  expectError(await script.get('/auth/me'), 401, 'Unauthorized');

  await visitor.press('Security');
  await visitor.press('Change password');
  await visitor.submit('Change password', { 'Current password': PASSWORD, 'New password': 'Another-horse-2' });
  await visitor.press('Done');
  await visitor.press('Profile');
  await visitor.press('Change email');
  await visitor.submit('Change email', { 'New email': 'moved@example.com', 'Current password': 'Another-horse-2' });
  await visitor.open((await app.smtp.next('moved@example.com')).link);
  await visitor.press('Confirm my address');
  await visitor.expectText('moved@example.com is ready to use.');

  await visitor.open('/account');
  await visitor.press('Delete account');
  await visitor.submit('Delete account', { 'Current password': 'Another-horse-2' });
  await visitor.expectHeading('Log in');
});

test('organizations are licensed, joined, switched, renamed, left and deleted', async () => {
  const [user, host] = [await customerOn('free', { orgName: 'First' }), await customerOn('pro', { orgName: 'Hosts' })];
  expectOk(await host.org.post('/invitations', { email: user.email, role: 'viewer' }), 201);
  const visitor = await visit((await app.smtp.next(user.email, /Hosts/)).link);
  await visitor.press('Log in to accept');
  await visitor.logIn(user.email);
  await visitor.press('Accept the invitation');
  await visitor.expectHeading('Hosts');
  await visitor.open('/hosts/settings/usage');
  await visitor.expectText('Only an admin of Hosts can open this page.');
  await visitor.press('Settings');
  await visitor.press('Leave Hosts');
  await visitor.press('Leave');
  await visitor.expectHeading('First');
  visitor.willBeRefused('/orgs/hosts');
  await visitor.open('/hosts');
  await visitor.expectHeading('Page not found');

  await visitor.open('/new');
  visitor.willBeRefused('/orgs');
  await visitor.submit('Create organization', { Name: 'Second' });
  await visitor.expectText('supports up to 1 organization');
  await visitor.look('new-organization');
  await visitor.press('See plans');
  await visitor.press('Enter a license key');
  await visitor.submit('Activate', { Key: expectOk(await app.service.post('/licenses', { plan: 'team' }), 201).key });
  await visitor.expectText('Team plan, by a license key');
  await visitor.page.locator('summary').click();
  await visitor.press('New organization');
  await visitor.submit('Create organization', { Name: 'Second' });
  await visitor.expectHeading('Second');

  await visitor.press('Settings');
  await visitor.submit('Save', { Slug: 'renamed-org' });
  await visitor.page.waitForURL(/\/renamed-org\/settings$/);
  await visitor.look('settings');
  await visitor.open('/second/settings/audit-log');
  await visitor.expectText(`by ${user.email}`);
  await visitor.expectText('slug: second → renamed-org');
  await visitor.look('audit-log');
  await visitor.press('Settings');
  await visitor.press('Delete organization');
  await visitor.submit('Delete organization', { 'Type renamed-org to confirm': 'renamed-org' });
  await visitor.expectHeading('First');
});

test("usage is charted by day, and a member's role and budget are set", async () => {
  app.clock.advance({ days: -12 });
  const owner = await customerOn('pro', { orgName: 'Acme', email: 'owner@example.com' });
  const member = await app.addMember(owner.orgId, 'member');
  expectOk(await app.service.put('/orgs/acme/resources/repositories/all', { quantity: 7 }));
  for (const amount of [5, 20, 15, 35, 10, 5, 40, 25, 30, 15, 45, 20]) {
    app.clock.advance({ days: 1 });
    expectOk(await app.service.post('/authorize', { token: member.token, org: 'acme', spend: { amount } }));
  }
  const visitor = await visitAs(owner, '/acme');
  await visitor.expectText('235 left');
  await visitor.look('overview');
  await visitor.press('Usage');
  await visitor.expectText('265 credits used in the last 30 days.');
  await visitor.expectText('12 requests');
  await visitor.look('usage');
  await visitor.press('7 days');
  await visitor.expectText('180 credits used in the last 7 days.');
  const download = visitor.page.waitForEvent('download');
  await visitor.press('Download CSV');
  expect((await download).suggestedFilename()).toBe('acme-usage.csv');
  expect(readFileSync(await (await download).path(), 'utf8')).toMatch(/^\uFEFFdate,/);

  await visitor.page.setViewportSize({ width: 360, height: 740 });
  await visitor.press('Menu');
  await visitor.look('menu');
  await visitor.press('Members');
  await visitor.page
    .getByRole('listitem')
    .filter({ hasText: member.email })
    .getByRole('button', { name: 'Edit' })
    .click();
  await visitor.page.getByLabel('Role').selectOption('admin');
  await visitor.submit('Save', { 'Budget: AI credits': '300' });
  await visitor.expectText('Budget: 300 credits');
  expect(expectOk(await owner.org.get('/members')).data).toContainEqual(
    expect.objectContaining({ userId: member.id, role: 'admin', budget: 300 }),
  );
});

test('an outage is shown with a way to try again, and logs nobody out', async () => {
  const visitor = await visitAs(await customerOn('free', { orgName: 'Outage' }), '/outage');
  await visitor.expectHeading('Outage');
  await visitor.page.route('**/members?*', (route) => route.abort());
  await visitor.press('Members');
  await visitor.expectText('The server cannot be reached.');
  expect(visitor.errors.splice(0)).toEqual(Array(3).fill(expect.stringContaining('ERR_FAILED')));
  await visitor.look('outage');
  await visitor.page.unrouteAll();
  await visitor.press('Try again');
  await visitor.expectText('Test (you)');
});
