import { expect, test } from 'vitest';
import { OPERATOR_ROLES, SERVICE_SCOPES } from '../../src/policy/index.js';
import { apiKeyOf } from '../orgs/support.js';
import { useApp } from '../support/app.js';
import { expectError, expectOk, type Http } from '../support/http.js';
import { routesOf } from '../support/routes.js';
import { impersonate, operatorOf, serviceKeyOf } from './support.js';

const app = useApp();

type Route = ReturnType<typeof routesOf>[number];

const serviceRoutes = () => routesOf(app).filter(({ policy }) => policy.auth === 'service');
const label = ({ method, path }: Route) => `${method} ${path}`;

/** The routes that let the caller past the guard. No id exists, so none of them changes anything. */
async function reachedBy(caller: Http, refusal: string, routes = serviceRoutes()) {
  const reached: string[] = [];
  for (const route of routes) {
    const { body } = await caller.send(route.method, app.url + route.path.replace(/:\w+/g, 'x'));
    if (body.error !== refusal) reached.push(label(route));
  }
  return reached;
}

test('no customer, API key or impersonated session reaches a service route', async () => {
  const [customer, admin] = [await app.signUp(), await operatorOf(app, 'admin')];
  const callers = [
    app.api,
    customer,
    await apiKeyOf(app, customer),
    await apiKeyOf(app, admin),
    await impersonate(app, admin, customer),
    app.as('pgs_unknown'),
  ];
  for (const caller of callers) expect(await reachedBy(caller, 'InvalidServiceKey')).toEqual([]);
});

test.each(OPERATOR_ROLES)('an operator with the role %s reaches the routes up to it, and none above', async (role) => {
  const allowed = OPERATOR_ROLES.slice(0, OPERATOR_ROLES.indexOf(role) + 1);
  const expected = serviceRoutes().filter(({ policy }) => allowed.includes(policy.service.role));
  expect(await reachedBy(await operatorOf(app, role), 'Forbidden')).toEqual(expected.map(label));
});

test.each(SERVICE_SCOPES)('a key with the scope %s reaches only the routes of that scope', async (scope) => {
  const expected = serviceRoutes().filter(
    ({ policy: { service } }) =>
      service.scope === 'any' || (scope === 'read' ? service.role === 'viewer' : service.scope === scope),
  );
  expect(expected.length).toBeGreaterThan(1);
  expect(await reachedBy(await serviceKeyOf(app, [scope]), 'Forbidden')).toEqual(expected.map(label));
});

test('a viewer changes nothing, and a key with every scope makes no operator', async () => {
  const open = serviceRoutes().filter(({ method, policy }) => policy.service.role === 'viewer' && method !== 'GET');
  // It only reads, but takes a catalog as its body.
  expect(open.map(label).filter((route) => !route.endsWith('/catalog/diff'))).toEqual([]);
  const reached = await reachedBy(await serviceKeyOf(app, SERVICE_SCOPES), 'Forbidden');
  expect(reached.filter((route) => /operators|sso/.test(route))).toEqual([]);
});

test("neither an admin's token nor a service key opens a customer's routes", async () => {
  const [customer, admin] = [await app.signUp(), await operatorOf(app, 'admin')];
  expectError(await admin.get(`/orgs/${customer.orgId}`), 403, 'NotAMember');
  const closed = routesOf(app).filter(({ policy }) => ['session', 'caller'].includes(policy.auth));
  expect(await reachedBy(await serviceKeyOf(app, SERVICE_SCOPES), 'Unauthorized', closed)).toEqual([]);
});

test("only an admin changes an operator's account", async () => {
  const [admin, support] = [await operatorOf(app, 'admin'), await operatorOf(app, 'support')];
  const key = await serviceKeyOf(app, SERVICE_SCOPES);
  const changes = serviceRoutes().filter(({ method, path }) => method !== 'GET' && path.includes('/users/:'));
  expect(changes.length).toBeGreaterThan(5);
  for (const route of changes) {
    const url = app.url + route.path.replace(/users\/:\w+/, `users/${admin.id}`);
    for (const caller of [support, key]) {
      const { status, body } = await caller.send(route.method, url, { password: 'Taken-over-1', reason: 'Test' });
      expect([label(route), status, body.error]).toEqual([label(route), 403, 'Forbidden']);
    }
  }
  expectOk(await admin.post(`/service/users/${support.id}/unlock`));
});

test("an impersonated session can change nothing on Plangate's routes", async () => {
  const customer = await app.signUp();
  const guest = await impersonate(app, await operatorOf(app, 'support'), customer);
  const writes = routesOf(app)
    .filter(({ method, policy }) => method !== 'GET' && ['session', 'caller'].includes(policy.auth))
    .map((route) => ({ ...route, path: route.path.replace(':org', customer.orgId) }));
  expect(await reachedBy(guest, 'Forbidden', writes)).toEqual([`POST /v1/orgs/${customer.orgId}/check-permissions`]);
  expectError(await guest.get('/auth/me/export'), 403, 'Forbidden');
});
