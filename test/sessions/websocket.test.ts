import { on, once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { FixSocket } from '../../examples/websocket/fix-socket.js';
import { AccessTokens } from '../../src/sessions/index.js';
import { operatorOf, serviceKeyOf } from '../operators/support.js';
import { PASSWORD, useApp, type Customer } from '../support/app.js';
import { atOnce, expectError, expectOk, tally } from '../support/http.js';

const app = useApp({ accessTokenTtl: '15m' }, { providers: [FixSocket] });

const ticketOf = async (customer: Customer): Promise<string> => expectOk(await customer.post('/auth/ws-ticket')).ticket;
const redeem = (ticket: unknown) => app.service.post('/ws-tickets/redeem', { ticket });

async function connect(query: string) {
  const socket = new WebSocket(`${app.url.replace('http', 'ws')}/fixes${query}`);
  const messages = on(socket, 'message');
  await once(socket, 'open');
  onTestFinished(() => socket.terminate());
  const next = async () => JSON.parse(String((await messages.next()).value[0]));
  const ask = (text: string) => (socket.send(text), next());
  return { socket, ask, greeting: await next() };
}

test('a ticket opens one socket, whose messages pass the guards until the session ends', async () => {
  const customer = await app.signUp({ name: 'Socket user' });
  const ticket = await ticketOf(customer);
  const { socket, ask, greeting } = await connect(`?token=${ticket}`);
  expect(greeting).toEqual({ hello: 'Socket user' });
  await expect(connect(`?token=${ticket}`)).rejects.toThrow('401');

  expect(await ask('a.ts')).toMatchObject({ error: 'PlanLimitExceeded', requiredPlan: 'solo' });
  expectOk(await app.service.put(`/orgs/${customer.orgId}/plan`, { plan: 'solo' }));
  app.clock.advance({ hours: 1 });
  expect(await ask('a.ts')).toEqual({ fixed: 'a.ts', remaining: 45 });

  expectOk(await app.api.post('/auth/logout', { refreshToken: customer.refreshToken }));
  socket.send('b.ts');
  expect((await once(socket, 'close'))[0]).toBe(4401);
});

test('nothing but a ticket opens a socket, and a ticket is no bearer token', async () => {
  const customer = await app.signUp();
  for (const query of ['', '?token=', '?token=%00', `?token=${customer.token}`]) {
    await expect(connect(query)).rejects.toThrow('401');
  }
  expectError(await app.as(await ticketOf(customer)).get('/auth/me'), 401, 'Unauthorized');
});

test('another backend redeems a ticket once, however many try, and authorizes with the result', async () => {
  const customer = await app.signUp();
  const ticket = await ticketOf(customer);
  const answers = await atOnce(6, () => redeem(ticket));
  expect(tally(answers)).toEqual({ 200: 1, InvalidToken: 5 });
  const { user, token } = answers.find(({ status }) => status === 200)!.body;
  expect(user).toMatchObject({ id: customer.id, email: customer.email, sessionId: customer.sessionId });
  expect(expectOk(await app.service.post('/authorize', { token })).user).toEqual(user);
  app.clock.advance({ days: 1 });
  expectError(await app.service.post('/authorize', { token }), 401, 'TokenExpired');
});

test("a socket's token is no operator's credential, and cannot be traded for one", async () => {
  const [operator, backend] = [await operatorOf(app, 'admin'), await serviceKeyOf(app, ['usage'])];
  const { token } = expectOk(await backend.post('/service/ws-tickets/redeem', { ticket: await ticketOf(operator) }));
  const ofFirstRelease = app.nest.get(AccessTokens).sign(operator.id, operator.sessionId, 86_400, {});
  for (const socket of [app.as(token), app.as(ofFirstRelease)]) {
    for (const path of ['me', 'users']) expectError(await socket.get(`/service/${path}`), 401, 'InvalidServiceKey');
    for (const path of ['handoff', 'device/approve', 'passkeys/options', '2fa', 'change-email', 'identities/link']) {
      expectError(await socket.post(`/auth/${path}`, {}), 403, 'Forbidden');
    }
    expectOk(await socket.get('/auth/me'));
  }
  expectOk(await backend.post('/service/authorize', { token }));
  expectOk(await operator.get('/service/me'));
});

test("another user's socket token is a whole access token", async () => {
  const { token } = expectOk(await redeem(await ticketOf(await app.signUp())));
  expectOk(await app.as(token).post('/auth/passkeys/options', { password: PASSWORD }));
});

test('a ticket ends after 30 seconds, with its session, or when the account is disabled', async () => {
  const [late, out, disabled] = await atOnce(3, () => app.signUp());
  const tickets = [await ticketOf(late)];
  app.clock.advance({ seconds: 30 });
  tickets.push(await ticketOf(out), await ticketOf(disabled));
  expectOk(await out.post('/auth/logout'));
  await app.sql('update plangate.users set disabled_at = now() where id = $1', [disabled.id]);
  for (const ticket of tickets) expectError(await redeem(ticket), 400, 'InvalidToken');
  expectError(await redeem(null), 400, 'ValidationFailed');

  app.clock.advance({ seconds: 30 });
  await app.runRoutine('sweep');
  expect(await app.sql('select from plangate.ws_tickets')).toEqual([]);
});
