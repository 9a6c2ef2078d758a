import { Controller, Post } from '@nestjs/common';
import { ConsumesCredits, CurrentCharge, type Charge } from 'plangate';
import { expect, test } from 'vitest';
import { startApp, useApp } from '../support/app.js';
import { atOnce, expectError, expectOk, httpClient, tally } from '../support/http.js';
import { catalog, meteringOf } from './support.js';

@Controller('orgs/:org')
class WorkController {
  @Post('work')
  @ConsumesCredits(1)
  work() {}

  @Post('chat')
  @ConsumesCredits(1)
  chat(@CurrentCharge() charge: Charge) {
    charge.setAmount(8);
  }
}

const host = { controllers: [WorkController] };
const app = useApp({ catalog }, host);
const { spend, trySpend, hold, settle, meterOf } = meteringOf(app);

async function team(budget: unknown) {
  const owner = await app.signUpOn('pro');
  const member = await app.addMember(owner.orgId, 'member');
  expectOk(await owner.org.patch(`/members/${member.id}`, { budget }));
  const post = (token: string, route = 'work', on = app) =>
    httpClient(() => on.url).post(`/orgs/${owner.orgId}/${route}`, {}, { authorization: `Bearer ${token}` });
  const newKey = async (fields: object) =>
    expectOk(await member.post('/auth/api-keys', { name: 'CI', org: owner.orgId, ...fields }), 201).key as string;
  return { owner, member, post, newKey };
}

test("a member's budget admits exactly its size across replicas, binds nobody else, and renews", async () => {
  const replica = await startApp({ catalog, databaseUrl: app.options.databaseUrl, clock: app.clock }, host);
  const { owner, member, post } = await team(7);
  const answers = await atOnce(40, (n) => post(member.token, 'work', n % 2 ? app : replica));
  expect(tally(answers)).toEqual({ 201: 7, BudgetExceeded: 33 });
  const { resetDate, used } = await meterOf(owner);
  expect(used).toBe(7);
  expectError(await post(member.token), 403, 'BudgetExceeded', { budget: 7, used: 7, resetDate });
  expectOk(await post(owner.token), 201);
  app.clock.set(resetDate);
  expectOk(await post(member.token), 201);
});

test('a check knows a budget before anything has been spent', async () => {
  const owner = await app.signUp();
  const member = await app.addMember(owner.orgId, 'member');
  expectOk(await owner.org.patch(`/members/${member.id}`, { budget: 3 }));
  expectOk(await member.get(`/orgs/${owner.orgId}/check?credits=3`));
  expectError(await member.get(`/orgs/${owner.orgId}/check?credits=4`), 403, 'BudgetExceeded');
});

test("a key spends inside its own budget and its member's, so more keys give no more", async () => {
  const { owner, post, newKey } = await team(10);
  const [small, ...others] = [await newKey({ budget: 3 }), await newKey({ budget: 6 }), await newKey({})];
  expect(tally(await atOnce(15, () => post(small)))).toEqual({ 201: 3, BudgetExceeded: 12 });
  expect(tally(await atOnce(30, (n) => post(others[n % 2]!)))).toEqual({ 201: 7, BudgetExceeded: 23 });
  expect(await meterOf(owner)).toMatchObject({ used: 10 });
});

test('the pool still binds a member whose budget is larger', async () => {
  const { owner, member, post } = await team(50);
  await spend(owner, 96);
  expect(tally(await atOnce(10, () => post(member.token)))).toEqual({ 201: 4, CreditsExhausted: 6 });
});

test('a cost that turns out higher counts in full', async () => {
  const { member, post } = await team(5);
  expectOk(await post(member.token, 'chat'), 201);
  expectError(await post(member.token), 403, 'BudgetExceeded', { budget: 5, used: 8 });
});

test('the service API applies the budgets of the user it names, meter by meter, to spends and holds', async () => {
  const { owner, member } = await team({ seconds: 2.5 });
  const as = { user: { id: member.id }, meter: 'seconds' };
  const { id } = await hold(owner, 2, as);
  expectError(await trySpend(owner, 0.6, as), 403, 'BudgetExceeded', { budget: 2.5, used: 2 });
  await settle(id, 1);
  await spend(owner, 1.5, as);
  expectError(await app.service.post(`/orgs/${owner.orgId}/holds`, { amount: 0.1, ...as }), 403, 'BudgetExceeded');
  await spend(owner, 50, { user: as.user });
  expectError(await trySpend(owner, 1, { user: { id: 'nobody' } }), 400, 'ValidationFailed');
});
