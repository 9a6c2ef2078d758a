import { describe, expect, test } from 'vitest';
import { Database } from '../../src/database/index.js';
import { Admissions } from '../../src/orgs/index.js';
import { newEmail, useApp, type Customer } from '../support/app.js';
import { atOnce, expectError, expectOk, tally } from '../support/http.js';
import { invite, join, rolesIn, setLimits } from './support.js';

const app = useApp();

const inviteAnyone = (owner: Customer) => owner.org.post('/invitations', { email: newEmail() });

async function withSeats(members: number) {
  const owner = await app.signUp();
  await setLimits(app, owner.orgId, { members });
  return owner;
}

describe('members', () => {
  test('the refusal names the plan that would admit another', async () => {
    const owner = await app.signUp();
    expect(expectError(await inviteAnyone(owner), 403, 'ResourceLimitExceeded')).toEqual({
      statusCode: 403,
      error: 'ResourceLimitExceeded',
      message: 'Your Free plan supports up to 1 member. You have 1 active member.',
      currentPlan: 'free',
      requiredPlan: 'pro',
      resource: 'members',
      currentUsage: 1,
      limit: 1,
      upgradeUrl: `${app.url}/app/${owner.slug}/settings/billing?upgrade=pro`,
    });
  });

  test('one free seat, five invitations at once: exactly one', async () => {
    const owner = await withSeats(2);
    expect(tally(await atOnce(5, () => inviteAnyone(owner)))).toEqual({ 201: 1, ResourceLimitExceeded: 4 });
    expect(expectOk(await owner.org.get('/entitlements')).resources.members).toEqual({ used: 2, limit: 2 });
  });

  test('an invitation keeps its seat when it is sent again, and frees it when it is revoked or expires', async () => {
    const owner = await withSeats(2);
    const { id, email } = await invite(app, owner);
    await invite(app, owner, 'admin', email);
    expectOk(await owner.org.post(`/invitations/${id}/resend`));
    app.clock.advance({ days: 7 });
    const next = await invite(app, owner);
    expectError(await owner.org.post(`/invitations/${id}/resend`), 403, 'ResourceLimitExceeded');
    expectOk(await owner.org.delete(`/invitations/${next.id}`));
    await join(app, owner);
    expectError(await inviteAnyone(owner), 403, 'ResourceLimitExceeded');
  });

  test('after a downgrade, acceptances at once fill only the seats that are left; the others can wait', async () => {
    const owner = await withSeats(5);
    const acceptances = await atOnce(4, async () => {
      const guest = await app.signUp();
      const { token } = await invite(app, owner, 'member', guest.email);
      return () => guest.post('/invitations/accept', { token });
    });
    const acceptAll = async () => tally(await Promise.all(acceptances.map((accept) => accept())));
    await setLimits(app, owner.orgId, { members: 2 });
    expect(await acceptAll()).toEqual({ 200: 1, ResourceLimitExceeded: 3 });
    await setLimits(app, owner.orgId, { members: 5 });
    expect(await acceptAll()).toEqual({ 200: 3, InvalidToken: 1 });
  });

  test("someone who comes in by another way cannot take an invitee's seat, but can take their own", async () => {
    const [owner, invited, other] = [await withSeats(2), await app.signUp(), await app.signUp()];
    await invite(app, owner, 'admin', invited.email);
    const admit = (user: Customer) =>
      app
        .resolve(Database)
        .transaction((tx) => app.resolve(Admissions).admit(tx, owner.orgId, user, { role: 'viewer', via: 'sso' }));
    await expect(admit(other)).rejects.toMatchObject({ code: 'ResourceLimitExceeded' });
    await Promise.all([admit(invited), admit(invited), admit(owner)]);
    expect(await rolesIn(app, owner.orgId)).toEqual({ [owner.id]: 'owner', [invited.id]: 'viewer' });
    expect(expectOk(await owner.org.get('/invitations')).data).toEqual([]);
  });
});

describe('organizations', () => {
  const create = (user: Customer) => user.post('/orgs', { name: 'Another' });

  test('those a user owns count, against the best plan among them, also at once', async () => {
    const owner = await app.signUp();
    const refusal = { resource: 'organizations', currentUsage: 1, limit: 1, requiredPlan: 'pro' };
    expectError(await create(owner), 403, 'ResourceLimitExceeded', refusal);
    expectOk(await app.service.put(`/orgs/${owner.orgId}/plan`, { plan: 'pro' }));
    expect(tally(await atOnce(6, () => create(owner)))).toEqual({ 201: 2, ResourceLimitExceeded: 4 });
  });

  test('one that a user merely belongs to neither counts nor lends its plan', async () => {
    const admin = await join(app, await app.signUpOn('enterprise'), 'admin');
    expect(tally(await atOnce(3, () => create(admin)))).toEqual({ 201: 1, ResourceLimitExceeded: 2 });
  });

  test("transfer, promotion and an invitation as owner all keep to it, and tell nothing of the user's others", async () => {
    const [owner, full] = [await withSeats(5), await app.signUpOn('solo')];
    const asOwner = await invite(app, owner, 'owner', full.email);
    const refusals = [await full.post('/invitations/accept', { token: asOwner.token })];
    expectOk(await full.post('/invitations/accept', { token: (await invite(app, owner, 'admin', full.email)).token }));
    refusals.push(
      await owner.org.post('/transfer', { userId: full.id }),
      await owner.org.patch(`/members/${full.id}`, { role: 'owner' }),
    );
    const upgradeUrl = `${app.url}/app/${owner.slug}/settings/billing?upgrade=pro`;
    for (const answer of refusals) {
      expectError(answer, 403, 'ResourceLimitExceeded', { resource: 'organizations', upgradeUrl });
    }
    expect(await rolesIn(app, owner.orgId)).toEqual({ [owner.id]: 'owner', [full.id]: 'admin' });

    expectOk(await app.service.put(`/orgs/${owner.orgId}/plan`, { plan: 'pro' }));
    expectOk(await owner.org.post('/transfer', { userId: full.id }));
  });

  test('transfers from several organizations and a creation, all at once, give one', async () => {
    const heir = await join(app, await withSeats(2));
    const givers = await atOnce(3, async () => {
      const giver = await withSeats(2);
      expectOk(
        await heir.post('/invitations/accept', { token: (await invite(app, giver, 'member', heir.email)).token }),
      );
      return giver;
    });
    const transfers = givers.map((giver) => giver.org.post('/transfer', { userId: heir.id }));
    expect(tally(await Promise.all([...transfers, create(heir)])).ResourceLimitExceeded).toBe(3);
    expect(expectOk(await heir.get('/orgs')).data.filter(({ role }: any) => role === 'owner')).toHaveLength(1);
  });
});
