import { Controller, Post } from '@nestjs/common';
import pg from 'pg';
import { Authorizer, ConsumesCredits, Credits } from 'plangate';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { startApp, useApp, type Customer } from '../support/app.js';
import { atOnce, expectError, expectOk } from '../support/http.js';
import { catalog, meteringOf } from './support.js';

@Controller()
class WorkController {
  @Post('work') @ConsumesCredits(1) work() {}
}

const app = useApp({ catalog, runJobs: false, logLevel: 'silent' }, { controllers: [WorkController] });
const { spend, trySpend, hold, settle, setPlan, meterOf, mismatches } = meteringOf(app);
const debit = ({ orgId }: Customer, more = {}) => app.resolve(Credits).spend(orgId, { amount: 1, ...more });

/** The statements that `work` sends, and the longest chain of them in which each waited for the one before. */
async function tripsOf(work: () => Promise<unknown>) {
  const query = Reflect.get(pg.Client.prototype, 'query') as (...parts: unknown[]) => unknown;
  const trips = { sent: 0, inTurn: 0 };
  let answered = 0;
  const spy = vi.spyOn(pg.Client.prototype, 'query').mockImplementation(function (
    this: pg.Client,
    ...parts: unknown[]
  ) {
    const result = query.apply(this, parts);
    if (!JSON.stringify(parts[0]).includes('plangate.')) return result;
    const depth = answered + 1;
    trips.sent++;
    trips.inTurn = Math.max(trips.inTurn, depth);
    return Promise.resolve(result).finally(() => (answered = Math.max(answered, depth)));
  } as never);
  await work().finally(() => spy.mockRestore());
  return trips;
}

describe('round trips', () => {
  test('a further debit takes one, and so does the repeat of a key', async () => {
    const customer = await app.signUpOn('pro');
    await spend(customer, 1);
    for (const replayed of [undefined, true]) {
      const keyed = async () => expect((await debit(customer, { idempotencyKey: 'k' })).replayed).toBe(replayed);
      expect((await tripsOf(keyed)).sent).toBe(1);
    }
  });

  test('a charged request takes three, from the first, with a budget too', async () => {
    const customer = await app.signUpOn('pro');
    await app.sql(`update plangate.memberships set budgets = '{"credits": 9}' where user_id = $1`, [customer.id]);
    expect((await tripsOf(async () => expectOk(await customer.host.post('/work'), 201))).sent).toBe(3);
  });

  test('entitlements take two, one after the other', async () => {
    const customer = await app.signUp();
    // With connections at hand, as on a server that is in use.
    await atOnce(4, () => app.sql('select pg_sleep(0.05)'));
    expect((await tripsOf(() => meterOf(customer))).inTurn).toBe(2);
  });

  test('debits of many balances share one', async () => {
    const customers = await atOnce(6, () => app.signUpOn('pro'));
    for (const customer of customers) await debit(customer);
    expect((await tripsOf(() => Promise.all(customers.map((customer) => debit(customer))))).sent).toBe(1);
  });
});

describe('under load, when a statement only confirms what is known', () => {
  /** A process that has met nothing changed yet. */
  async function loaded() {
    const customers = await atOnce(9, () => app.signUpOn('pro'));
    const replica = await startApp({ ...app.options, port: undefined });
    const each = (work: (customer: Customer) => Promise<unknown>) =>
      Promise.all(customers.map((customer) => work(customer).catch(({ code }) => code)));
    return { customers, replica, each };
  }

  test.for([
    ['delete from plangate.sessions where user_id = $user', 'Unauthorized'],
    [`update plangate.memberships set role = 'viewer' where user_id = $user`, 'viewer 100'],
    ['update plangate.balances set used = 7 where account_id = $org', 'owner 93'],
    ['delete from plangate.plan_grants where org_id = $org', 'owner 10'],
  ])('the guards see: %s', async ([change, seen]) => {
    const { customers, replica, each } = await loaded();
    const authorize = async ({ token }: Customer) => {
      const { role, remaining } = await replica.resolve(Authorizer).authorize({ token });
      return `${role} ${remaining}`;
    };
    await each(authorize);
    await each(authorize);
    const { id, orgId } = customers[0]!;
    await app.sql(change!.replace('$user', `'${id}'`).replace('$org', `'${orgId}'`));
    const trips = await tripsOf(async () =>
      expect(await each(authorize)).toEqual([seen, ...Array(8).fill('owner 100')]),
    );
    expect(trips.sent).toBe(2);
    await app.sql('update plangate.balances set used = 0 where account_id = $1', [orgId]);
  });

  test('a debit that another replica has overtaken counts once, and so does a repeat', async () => {
    const { customers, replica, each } = await loaded();
    const debitThere = (idempotencyKey: string) => async (customer: Customer) =>
      (await replica.resolve(Credits).spend(customer.orgId, { amount: 1, idempotencyKey })).remaining;
    await each(debitThere('first'));
    await debit(customers[0]!, { amount: 99 });
    await debit(customers[1]!, { idempotencyKey: 'second' });
    await debit(customers[2]!);
    expect(await each(debitThere('second'))).toEqual(['CreditsExhausted', 98, 97, ...Array(6).fill(98)]);
    expect(await mismatches()).toEqual([]);
  });
});

describe('what a process remembers admits nothing stale', () => {
  test('after a change of plan, or of a budget, or a deletion', async () => {
    const customer = await app.signUpOn('pro');
    const member = await app.addMember(customer.orgId, 'member');
    const user = { id: member.id };
    await spend(customer, 5, { user });
    await spend(customer, 5, { user });
    expectOk(await customer.org.patch(`/members/${member.id}`, { budget: 10 }));
    expectError(await trySpend(customer, 1, { user }), 403, 'BudgetExceeded');
    await setPlan(customer, 'free');
    expectError(await trySpend(customer, 1), 403, 'CreditsExhausted');
    await setPlan(customer, 'pro');
    await spend(customer, 1);
    expectOk(await customer.delete(`/orgs/${customer.orgId}`));
    expectError(await trySpend(customer, 1), 404, 'NotFound');
  });

  test('and holds that run out one by one are each given back once', async () => {
    const customer = await app.signUpOn('pro');
    const user = { id: customer.id };
    const holds = [];
    for (const ttlSeconds of [10, 20, 30]) holds.push(await hold(customer, 10, { ttlSeconds, user }));
    app.clock.advance({ seconds: 10 });
    expect((await spend(customer, 1)).remaining).toBe(79);
    expect((await settle(holds[0].id, 2)).remaining).toBe(77);
    expect((await settle(holds[2].id, 3)).remaining).toBe(84);
    app.clock.advance({ days: 8 });
    await app.runRoutine('sweep');
    expect((await meterOf(customer)).remaining).toBe(94);
  });
});

describe('a balance that shares a statement with others', () => {
  async function neighbours() {
    const customers = await atOnce(4, () => app.signUpOn('pro'));
    for (const customer of customers) await debit(customer);
    return customers;
  }

  test('fails alone when the database refuses its rows', async () => {
    const customers = await neighbours();
    await app.sql(`alter table plangate.ledger add constraint faulty check (reason <> 'faulty')`);
    const debits = customers.map((customer, n) => debit(customer, { reason: n === 1 ? 'faulty' : 'fine' }));
    const outcomes = (await Promise.allSettled(debits)).map(({ status }) => status);
    expect(outcomes).toEqual(['fulfilled', 'rejected', 'fulfilled', 'fulfilled']);
    expect(await Promise.all(customers.map(async (each) => (await meterOf(each)).used))).toEqual([2, 1, 2, 2]);
  });

  test('waits alone for a key that an open transaction has used on another meter', async () => {
    const [blocked, ...others] = await neighbours();
    const host = new pg.Client(app.options.databaseUrl);
    onTestFinished(() => host.end());
    await host.connect();
    await host.query('begin');
    await debit(blocked!, { meter: 'calls', idempotencyKey: 'k', transaction: host });
    const waiting = debit(blocked!, { idempotencyKey: 'k' }).catch(({ code }) => code);
    await Promise.all(others.map((customer) => debit(customer)));
    await host.query('commit');
    expect(await waiting).toBe('IdempotencyKeyReused');
    expect(await mismatches()).toEqual([]);
  });
});
