import { expect, test } from 'vitest';
import { impersonate, operatorOf, serviceKeyOf } from '../operators/support.js';
import { useApp } from '../support/app.js';
import { expectOk, type Http } from '../support/http.js';

const app = useApp({ allowPrivateUrls: true });

const ORIGIN = 'http://127.0.0.1:9';
// An event that no test here causes, so nothing is sent.
const hook = { url: `${ORIGIN}/hooks/s3cret?token=s3cret`, events: ['payment.failed'] };

async function urlsSeenBy(caller: Http, path: string) {
  const [listed] = expectOk(await caller.get(path)).data;
  return [listed.url, expectOk(await caller.get(`${path}/${listed.id}`)).url];
}

test("only those who may change the operator's webhooks see more of a URL than its origin", async () => {
  expectOk(await app.service.post('/webhooks', hook), 201);
  for (const caller of [
    await operatorOf(app, 'viewer'),
    await operatorOf(app, 'support'),
    await serviceKeyOf(app, ['read']),
  ]) {
    expect(await urlsSeenBy(caller, '/service/webhooks')).toEqual([ORIGIN, ORIGIN]);
  }
  for (const caller of [
    await operatorOf(app, 'admin'),
    await serviceKeyOf(app, ['webhooks']),
    app.as(app.options.serviceKey!),
  ]) {
    expect(await urlsSeenBy(caller, '/service/webhooks')).toEqual([hook.url, hook.url]);
  }
});

test("an impersonator sees only the origin of a customer's URL", async () => {
  const customer = await app.signUpOn('team');
  const path = `/orgs/${customer.orgId}/webhooks`;
  expectOk(await customer.post(path, hook), 201);
  const guest = await impersonate(app, await operatorOf(app, 'support'), customer);
  expect(await urlsSeenBy(guest, path)).toEqual([ORIGIN, ORIGIN]);
  expect(await urlsSeenBy(customer, path)).toEqual([hook.url, hook.url]);
});
