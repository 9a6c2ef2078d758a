import { createServer } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { withoutSecrets } from '../../src/console/failures/without-secrets.js';
import { operatorOf } from '../operators/support.js';
import { useApp } from '../support/app.js';
import { expectError, expectOk, listen } from '../support/http.js';

const app = useApp({ allowPrivateUrls: true, logLevel: 'silent' });
const failed = async (kind: string) => expectOk(await app.service.get(`/failures/${kind}`)).data;
const firstFailed = (kind: string) =>
  vi.waitFor(async () => (await failed(kind))[0] ?? Promise.reject(new Error('None yet.')), { timeout: 30_000 });

test('a mail that was given up is listed without its content, and sent again by support', async () => {
  const [support, viewer] = [await operatorOf(app, 'support'), await operatorOf(app, 'viewer')];
  await app.runJobs();
  app.smtp.fail();
  const customer = await app.signUp();
  await firstFailed('mails');
  await app.sql('update plangate_jobs._private_jobs set attempts = max_attempts where last_error is not null');
  await app.runJobs();
  const mail = await firstFailed('mails');
  expect(mail).toMatchObject({ to: customer.email, error: expect.stringContaining('421'), nextAttemptAt: null });
  expect(await failed('jobs')).toEqual([]);

  app.smtp.recover();
  const retry = `/service/failures/mails/${mail.id}/retry`;
  expectError(await viewer.post(retry), 403, 'Forbidden');
  expectError(await support.post(`/service/failures/jobs/${mail.id}/retry`), 404, 'NotFound');
  expectOk(await support.post(retry, { reason: 'SMTP is back' }));
  const { token, code } = await app.smtp.next(customer.email);
  for (const secret of [token, code]) expect(JSON.stringify(mail)).not.toContain(secret);
  const [entry] = expectOk(await app.service.get('/audit-log?action=mail.retried')).data;
  expect(entry).toMatchObject({ actor: support.id, details: { reason: 'SMTP is back' } });
  expect(expectOk(await viewer.get(`/service/users/${customer.id}/sessions`)).data).toMatchObject([
    { id: customer.sessionId },
  ]);
});

test("a job's payload stays out of the list, and a retry makes it due", async () => {
  const [{ id }] = await app.sql(
    `select id from plangate_jobs.add_job('host:task', '{"orgId": "org_1", "password": "hunter2"}', run_at => now() + '1 day')`,
  );
  expectError(await app.service.post(`/failures/jobs/${id}/retry`), 404, 'NotFound');
  await app.sql("update plangate_jobs._private_jobs set attempts = 3, last_error = 'No luck' where id = $1", [id]);
  const [job] = await failed('jobs');
  expect(job).toMatchObject({ name: 'host:task', orgId: 'org_1', error: 'No luck', attempts: 3, to: null });
  expect(JSON.stringify(job)).not.toContain('hunter2');
  expectOk(await app.service.post(`/failures/jobs/${id}/retry`));
  expect(
    await app.sql('delete from plangate_jobs._private_jobs where id = $1 and run_at <= now() returning 1', [id]),
  ).toHaveLength(1);
});

test("a delivery shows only its URL's origin, and leaves the list once a retry succeeds", async () => {
  let status = 500;
  const receiver = createServer((_request, response) => response.writeHead(status).end());
  const origin = await listen(receiver);
  onTestFinished(() => receiver.close().closeAllConnections());
  const { id } = expectOk(await app.service.post('/webhooks', { url: `${origin}/hooks/s3cret` }), 201);
  await app.service.post(`/webhooks/${id}/test`);
  const delivery = await firstFailed('webhooks');
  expect(delivery).toMatchObject({ to: origin, attempts: 1, error: 'The URL answered with status 500.' });

  status = 200;
  expectOk(await app.service.post(`/failures/webhooks/${delivery.id}/retry`));
  await vi.waitFor(async () => expect(await failed('webhooks')).toEqual([]), { timeout: 30_000 });
  expectError(await app.service.post(`/failures/webhooks/${delivery.id}/retry`), 404, 'NotFound');
});

test.each([
  ['554 Blocked URL https://app.example.com/reset?token=abc', '554 Blocked URL https://app.example.com'],
  ['No smtp://me:p@ss@mail.example.com:587 here', 'No smtp://mail.example.com:587 here'],
  ['Invalid API Key provided: sk_test_********************1234', 'Invalid API Key provided: …'],
  ['Rejected "Your code: 493021"\n  at send', 'Rejected "Your code: …"'],
  ['Bad password=hunter2 given', 'Bad password=… given'],
])('the error %j is shown as %j', (error, shown) => expect(withoutSecrets(error)).toBe(shown));
