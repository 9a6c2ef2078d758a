import { expect, test } from 'vitest';
import { apiKeyOf } from '../orgs/support.js';
import { enableTwoFactor } from '../auth/helpers.js';
import { exchange, handOff, TestBrowser } from '../auth/oauth/browser.js';
import { useMockIssuer } from '../auth/oauth/peers.js';
import { PASSWORD, useApp } from '../support/app.js';
import { expectError, expectOk, type Http } from '../support/http.js';
import { newTenant, oidcAt } from './tenant.js';

const issuer = useMockIssuer();
const app = useApp({ allowPrivateUrls: true });

/** A tenant with a member who has a password session, and can sign in by SSO too. */
async function tenantWithMember() {
  const tenant = await newTenant(app, oidcAt(issuer.url));
  const member = await app.addMember(tenant.orgId, 'admin');
  issuer.claims.email = `member@${tenant.domain}`;
  await app.sql('update plangate.users set email = $2, email_verified = true where id = $1', [
    member.id,
    issuer.claims.email,
  ]);
  const bySso = async () => app.as((await exchange(app, await tenant.land())).accessToken);
  return { tenant, member, bySso, check: (client: Http) => client.get(`/orgs/${tenant.orgId}/check`) };
}

const keyOf = (client: Http) => apiKeyOf(app, client);

test('requiring SSO holds on the next request, for this organization only, and leaves owners a way in', async () => {
  const { tenant, member, check } = await tenantWithMember();
  expectOk(await check(member));
  expect(expectOk(await tenant.org.patch('/sso/policy', { requireSso: true }))).toMatchObject({
    requireSso: true,
    requireTwoFactor: false,
  });
  const { ssoUrl } = expectError(await check(member), 403, 'SsoRequired');
  expectError(await app.service.post('/authorize', { token: member.token, org: tenant.orgId }), 403, 'SsoRequired');
  expectOk(await member.org.get('/check'));
  expectOk(await check(tenant));

  const { refreshToken } = await exchange(app, await new TestBrowser().land(ssoUrl));
  const refreshed = app.as(expectOk(await app.api.post('/auth/refresh', { refreshToken })).accessToken);
  expectOk(await refreshed.get(`/orgs/${tenant.orgId}/check?role=admin`));
});

test("another organization's SSO does not count", async () => {
  const [ours, theirs] = [await tenantWithMember(), await tenantWithMember()];
  await app.sql(
    `insert into plangate.memberships (org_id, user_id, role, created_at) values ($1, $2, 'member', now())`,
    [ours.tenant.orgId, theirs.member.id],
  );
  expectOk(await ours.tenant.org.patch('/sso/policy', { requireSso: true }));
  expectError(await ours.check(await theirs.bySso()), 403, 'SsoRequired');
});

test('an API key or a desktop session counts as the session that made it does', async () => {
  const { tenant, member, bySso, check } = await tenantWithMember();
  const desktopOf = async (client: Http) => {
    const voucher = await handOff(client, `${app.url}/app`);
    return app.as(expectOk(await app.api.post('/auth/exchange', voucher)).accessToken);
  };
  expectOk(await tenant.org.patch('/sso/policy', { requireSso: true }));
  for (const derive of [keyOf, desktopOf]) {
    expectError(await check(await derive(member)), 403, 'SsoRequired');
    expectOk(await check(await derive(await bySso())));
  }
});

test('SSO cannot be required without a way to use it, and ceases to be when that goes', async () => {
  const { tenant, member, check } = await tenantWithMember();
  expectOk(await tenant.org.patch('/sso/policy', { requireSso: true }));
  expectOk(await app.service.delete(`/orgs/${tenant.orgId}/sso/domains/${tenant.domain}`));
  expectOk(await check(member));
  expectError(await tenant.org.patch('/sso/policy', { requireSso: true }), 409, 'Conflict');
});

test('requiring two-factor covers every session and key of a member without it', async () => {
  const { tenant, member, bySso, check } = await tenantWithMember();
  const key = await keyOf(member);
  expectError(await tenant.org.patch('/sso/policy', { requireTwoFactor: true }), 403, 'TwoFactorSetupRequired');
  await enableTwoFactor(app, tenant, PASSWORD);
  expectOk(await tenant.org.patch('/sso/policy', { requireTwoFactor: true }));
  for (const client of [member, key, await bySso()]) expectError(await check(client), 403, 'TwoFactorSetupRequired');

  const [code] = (await enableTwoFactor(app, member, PASSWORD)).backupCodes;
  for (const client of [member, key]) expectOk(await check(client));

  expectOk(await tenant.org.patch('/sso/policy', { requireSso: true }));
  const { challengeToken } = expectError(
    await app.api.post('/auth/exchange', await tenant.land()),
    401,
    'TwoFactorRequired',
  );
  expectOk(
    await check(app.as(expectOk(await app.api.post('/auth/2fa/challenge', { challengeToken, code })).accessToken)),
  );
});

test('a lapse stops SSO and suspends its requirement, keeps the settings, and an upgrade restores both', async () => {
  const { tenant, member, bySso, check } = await tenantWithMember();
  expectOk(await tenant.org.patch('/sso/policy', { requireSso: true }));
  const signedIn = await bySso();
  const until = new Date(app.clock.now().getTime() + 60_000).toISOString();
  expectOk(await app.service.put(`/orgs/${tenant.orgId}/plan`, { plan: 'enterprise', until }));
  app.clock.advance({ minutes: 1 });

  expect(await tenant.land()).toEqual({ error: 'PlanLimitExceeded' });
  expect(expectOk(await app.api.post('/auth/sso/discover', { email: issuer.claims.email })).sso).toBe(false);
  for (const client of [member, signedIn]) expectOk(await check(client));
  expect(expectOk(await tenant.org.get('/sso'))).toMatchObject({ active: false, requireSso: true });

  expectOk(await app.service.put(`/orgs/${tenant.orgId}/plan`, { plan: 'enterprise' }));
  expectError(await check(member), 403, 'SsoRequired');
  expectOk(await check(await bySso()));
});

test('after a lapse two-factor is still required, and everything can still be removed', async () => {
  const { tenant, member, check } = await tenantWithMember();
  await enableTwoFactor(app, tenant, PASSWORD);
  expectOk(await tenant.org.patch('/sso/policy', { requireTwoFactor: true }));
  expectOk(await app.service.delete(`/orgs/${tenant.orgId}/plan`));
  expectError(await check(member), 403, 'TwoFactorSetupRequired');

  for (const path of ['/sso/policy', `/sso/domains/${tenant.domain}`, '/sso']) expectOk(await tenant.org.delete(path));
  expect(expectOk(await tenant.org.get('/sso'))).toMatchObject({ connection: null, domains: [] });
  expectOk(await check(member));
});

test.each([
  ['requireSso', 'SsoRequired'],
  ['requireTwoFactor', 'TwoFactorSetupRequired'],
])('a member whom %s shuts out can leave, and do nothing else', async (rule, refusal) => {
  const { tenant, member, check } = await tenantWithMember();
  const other = await app.addMember(tenant.orgId, 'viewer');
  const members = `/orgs/${tenant.orgId}/members`;
  await enableTwoFactor(app, tenant, PASSWORD);
  expectOk(await tenant.org.patch('/sso/policy', { [rule]: true }));
  expectError(await member.delete(`${members}/${other.id}`), 403, refusal);
  expectError(await member.patch(`${members}/${member.id}`, { role: 'viewer' }), 403, refusal);
  expectOk(await member.delete(`${members}/${member.id}`));
  expectError(await check(member), 403, 'NotAMember');
});
