import { Controller, Get } from '@nestjs/common';
import { CurrentOrg, type CurrentOrganization } from 'plangate';
import { describe, expect, test } from 'vitest';
import { useApp, type Customer } from '../support/app.js';
import { atOnce, expectError, expectOk, type Http } from '../support/http.js';

@Controller()
class OrgController {
  @Get('org') org(@CurrentOrg() org: CurrentOrganization) {
    return org;
  }
}

const app = useApp({ runJobs: false }, { controllers: [OrgController] });
const CHECK = 'check?role=member&feature=fix&credits=1';

/** Often enough that the process remembers the caller, and has seen that confirmed. */
async function admitted(ask: () => ReturnType<Http['get']>) {
  for (let n = 0; n < 3; n++) expectOk(await ask());
  return ask;
}

async function keyOf(customer: Customer) {
  return app.as(expectOk(await customer.post('/auth/api-keys', { name: 'CI' }), 201).key);
}

// The changes are made in SQL, so that nothing in this process hears of them.
describe.each(['session', 'API key'])('the next request with a known %s', (credential) => {
  const table = credential === 'session' ? 'sessions' : 'api_keys';
  test.each([
    [`delete from plangate.${table} where user_id = $user`, 401, 'Unauthorized'],
    [`update plangate.${table} set expires_at = '2000-01-01' where user_id = $user`, 401, 'Unauthorized'],
    ['update plangate.users set disabled_at = now() where id = $user', 403, 'AccountDisabled'],
    ['delete from plangate.memberships where user_id = $user', 403, 'NotAMember'],
    [`update plangate.memberships set role = 'viewer' where user_id = $user`, 403, 'InsufficientRole'],
    ['update plangate.memberships set seat = false where user_id = $user', 403, 'SeatRequired'],
    [`update plangate.memberships set budgets = '{"credits": 0}' where user_id = $user`, 403, 'BudgetExceeded'],
    ['update plangate.organizations set deleted_at = now() where id = $org', 403, 'NotAMember'],
    ['delete from plangate.plan_grants where org_id = $org', 403, 'PlanLimitExceeded'],
    [`update plangate.plan_grants set plan = 'free' where org_id = $org`, 403, 'PlanLimitExceeded'],
    [
      `update plangate.plan_terms set overrides = '{"features": {"fix": false}}' where org_id = $org`,
      403,
      'PlanLimitExceeded',
    ],
    ['update plangate.balances set debt = 1e6 where account_id = $org', 403, 'CreditsExhausted'],
    [
      'insert into plangate.sign_in_policies (org_id, require_sso, require_two_factor) values ($org, false, true)',
      403,
      'TwoFactorSetupRequired',
    ],
  ])('sees: %s', async (change, status, error) => {
    const customer = await app.signUpOn('pro');
    const client = credential === 'session' ? customer : await keyOf(customer);
    const ask = await admitted(() => client.get(`/orgs/${customer.slug}/${CHECK}`));
    await app.sql(change.replace('$user', `'${customer.id}'`).replace('$org', `'${customer.orgId}'`));
    expectError(await ask(), status, error);
  });
});

describe('the next request sees', () => {
  test('a membership, and then a first plan, where there was none', async () => {
    const [owner, stranger] = await atOnce(2, () => app.signUp());
    await app.sql('delete from plangate.plan_terms where org_id = $1', [owner!.orgId]);
    const ask = () => stranger!.get(`/orgs/${owner!.slug}/${CHECK}`);
    for (let n = 0; n < 2; n++) expectError(await ask(), 403, 'NotAMember');
    const join = `insert into plangate.memberships (org_id, user_id, role, created_at) values ($1, $2, 'member', now())`;
    await app.sql(join, [owner!.orgId, stranger!.id]);
    for (let n = 0; n < 2; n++) expectError(await ask(), 403, 'PlanLimitExceeded');
    await app.sql(`insert into plangate.plan_grants values ($1, 'operator', '', 'pro')`, [owner!.orgId]);
    expectOk(await ask());
  });

  test('that an only organisation is one of two now', async () => {
    const [customer, other] = await atOnce(2, () => app.signUp());
    const ask = await admitted(() => customer!.host.get('/org'));
    const join = `insert into plangate.memberships (org_id, user_id, role, created_at) values ($1, $2, 'member', now())`;
    await app.sql(join, [other!.orgId, customer!.id]);
    expectError(await ask(), 400, 'OrganizationRequired');
  });

  test('a session that has ended, though a rewrite of the table has put another in its place', async () => {
    const customers = await atOnce(2, () => app.signUpOn('pro'));
    const ids = customers.map(({ sessionId }) => `'${sessionId}'`).join();
    // Only these two rows are left, written by one transaction.
    await app.sql(`
      create temporary table kept on commit drop as select * from plangate.sessions where id in (${ids});
      truncate plangate.sessions cascade;
      insert into plangate.sessions select * from kept order by id desc`);
    const firstRow = async () =>
      (await app.sql(`select id, xmin::text from plangate.sessions where ctid = '(0,1)'`))[0];
    const { id, xmin } = await firstRow();
    const ask = await admitted(() => customers.find(({ sessionId }) => sessionId === id)!.org.get(`/${CHECK}`));
    await app.sql('cluster plangate.sessions using sessions_pkey');
    await app.sql('delete from plangate.sessions where id = $1', [id]);
    expect(await firstRow()).toEqual({ id: expect.any(String), xmin });
    expectError(await ask(), 401, 'Unauthorized');
  });

  test('its own facts, in a batch of known, changed and new callers', async () => {
    const customers = await atOnce(9, () => app.signUpOn('pro'));
    const orgOf = async (customer: Customer) => expectOk(await customer.host.get('/org'));
    await Promise.all(customers.slice(0, 6).map(orgOf));
    const demoted = customers.slice(0, 3).map(({ id }) => id);
    await app.sql(`update plangate.memberships set role = 'viewer' where user_id = any($1)`, [demoted]);
    expect(await Promise.all(customers.map(orgOf))).toMatchObject(
      customers.map(({ id, orgId }) => ({ id: orgId, role: demoted.includes(id) ? 'viewer' : 'owner' })),
    );
  });
});
