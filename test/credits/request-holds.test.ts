import { BadGatewayException, Controller, Post } from '@nestjs/common';
import fc from 'fast-check';
import { ConsumesCredits, Credits, CurrentCharge, type Charge } from 'plangate';
import { expect, test, vi } from 'vitest';
import { startApp, useApp, type Customer, type TestApp } from '../support/app.js';
import { atOnce, httpClient, tally } from '../support/http.js';
import { meteringOf } from './support.js';
import { catalog } from './windows-model.js';

/** Each ends a handler that is waiting, with its final amount or with a failure. */
const running: ((amount?: number) => void)[] = [];
let onStart = () => {};

@Controller()
class WorkController {
  @Post('orgs/:org/work')
  @ConsumesCredits((request) => request.body.amount)
  async work(@CurrentCharge() charge: Charge) {
    const amount = await new Promise<number | undefined>((end) => (running.push(end), onStart()));
    if (amount === undefined) throw new BadGatewayException('failed');
    charge.setAmount(amount);
  }
}

const host = { controllers: [WorkController] };
const app = useApp({ catalog, runJobs: false, logLevel: 'silent' }, host);
const { trySpend, settle, grant, mismatches } = meteringOf(app);

const work = ({ token }: Customer, orgId: string, amount: number, { url }: TestApp = app) =>
  httpClient(() => url, { authorization: `Bearer ${token}` }).post(`/orgs/${orgId}/work`, { amount });

const statusOf = (orgId: string, { id }: Customer) => app.resolve(Credits).status(orgId, 'credits', { id });

test('more requests than ride on a balance hold exactly what there is, across replicas', async () => {
  const replica = await startApp({ ...app.options, port: undefined }, host);
  const customer = await app.signUp();
  await grant(customer, 45);
  let refused = 0;
  const answers = atOnce(60, async (n) => {
    const answer = await work(customer, customer.orgId, 1, n % 2 ? app : replica);
    if (answer.status !== 201) refused++;
    return answer;
  });
  await vi.waitFor(() => expect(running.length + refused).toBe(60), { timeout: 20_000 });
  expect(running).toHaveLength(45);
  const rows = () => app.sql('select from plangate.holds where account_id = $1', [customer.orgId]);
  expect((await rows()).length).toBeGreaterThan(0);

  running.splice(0).forEach((end, n) => end(n % 3 ? 1 : undefined));
  expect(tally(await answers)).toEqual({ 201: 30, CreditsExhausted: 15, 'Bad Gateway': 15 });
  expect(await statusOf(customer.orgId, customer)).toMatchObject({ extra: 15, remaining: 15 });
  expect(await rows()).toEqual([]);
  expect(await mismatches()).toEqual([]);
});

test("a request's hold counts just as one that is placed by the service API", { timeout: 120_000 }, async () => {
  const step = fc.record({
    does: fc.constantFrom('hold', 'hold', 'hold', 'spend', 'settle', 'settle', 'release', 'wait'),
    amount: fc.integer({ min: 1, max: 7 }),
    pick: fc.nat(5),
  });
  const property = fc.asyncProperty(fc.array(step, { minLength: 20, maxLength: 30 }), async (steps) => {
    app.clock.set('2027-01-12T00:00:00Z');
    const [riding, placed] = [(await app.signUpOn('team')).orgId, (await app.signUpOn('team')).orgId];
    const members = await atOnce(2, () => app.addMember(riding, 'member'));
    await app.sql(
      `insert into plangate.memberships (org_id, user_id, role, created_at)
       select $2, user_id, role, created_at from plangate.memberships where org_id = $1 and role = 'member'`,
      [riding, placed],
    );
    await app.sql(`update plangate.memberships set budgets = '{"credits": 12}' where user_id = $1`, [members[0]!.id]);
    for (const orgId of [riding, placed]) await grant({ orgId }, 6);

    const open: ((amount?: number) => Promise<unknown>)[] = [];
    // Within an access token's life, and past a hold's.
    let waitsLeft = 4;
    for (const { does, amount, pick } of steps) {
      const member = members[pick % 2]!;
      const user = { id: member.id };
      let refusals: (string | undefined)[] = [];
      if (does === 'hold') {
        const { body } = await app.service.post(`/orgs/${placed}/holds`, { amount, user });
        const started = new Promise<void>((resolve) => (onStart = resolve));
        const answer = work(member, riding, amount);
        refusals = [(await Promise.race([started, answer]))?.body.error, body.error];
        const end = running.pop();
        if (end) {
          const close = (final?: number) =>
            final ? settle(body.id, final) : app.service.post(`/holds/${body.id}/release`);
          open.push((final) => (end(final), Promise.all([answer, close(final)])));
        }
      } else if (does === 'spend') {
        const answers = await Promise.all([riding, placed].map((orgId) => trySpend({ orgId }, amount, { user })));
        refusals = answers.map(({ body }) => body.error);
      } else if (does === 'wait') {
        if (waitsLeft-- > 0) app.clock.advance({ seconds: 150 });
      } else await open.splice(pick % open.length, 1)[0]?.(does === 'settle' ? amount : undefined);
      expect(refusals[0]).toBe(refusals[1]);
      for (const each of members) expect(await statusOf(riding, each)).toEqual(await statusOf(placed, each));
    }
    for (const close of open) await close(1);
    expect(await mismatches()).toEqual([]);
  });
  await fc.assert(property, { numRuns: 8, seed: 16, endOnFailure: true });
});
