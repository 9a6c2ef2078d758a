import { readFileSync } from 'node:fs';
import { Controller, Get, Post } from '@nestjs/common';
import { ConsumesCredits, Public, RequiresPlan } from 'plangate';
import { register, Registry } from 'prom-client';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { countRequests } from '../../src/metrics/request-metrics.js';
import { newEmail, PASSWORD, startApp, useApp } from '../support/app.js';
import { pay } from '../support/billing.js';
import { startPeer } from '../fuzz/own-servers.js';
import { atOnce, expectOk, freePort, httpClient } from '../support/http.js';

@Controller()
class HostController {
  @Post('orgs/:org/work')
  @RequiresPlan('solo')
  @ConsumesCredits(30)
  work() {}

  @Get('broken')
  @Public()
  broken() {
    throw new Error('The host has a bug.');
  }
}

describe.each(['fastify', 'express'] as const)('in a host on %s', (platform) => {
  const app = useApp(async () => ({ metricsPort: await freePort() }), { platform, controllers: [HostController] });
  const scrape = async (): Promise<string> =>
    expectOk(await httpClient(() => `http://127.0.0.1:${app.options.metricsPort}`).get('/metrics'));
  const expectLines = (...lines: string[]) =>
    vi.waitFor(async () => {
      const scraped = (await scrape()).split('\n');
      for (const line of lines) expect(scraped).toContain(line);
    }, 20_000);

  test('counts requests by pattern, refusals by guard, flows by outcome, and what was spent', async () => {
    const [customer, stranger] = [await app.signUp(), await app.signUp()];
    const work = (who = customer) => who.host.post(`/orgs/${customer.orgId}/work`);
    await httpClient(() => app.url).post(`/orgs/${customer.orgId}/work`);
    await work(stranger);
    await work();
    await pay(customer, { plan: 'solo' });
    await work();
    await work();
    await atOnce(5, () => app.service.post(`/orgs/${customer.orgId}/usage`, { amount: 2 }, { 'idempotency-key': 'k' }));
    await app.api.post('/auth/login', { email: customer.email, password: PASSWORD });
    await app.api.post('/auth/login', { email: customer.email, password: 'Wrong-horse-1' });
    await app.api.post('/auth/refresh', { refreshToken: customer.refreshToken });
    await customer.host.get('/broken');
    await app.sql('insert into plangate.sign_in_policies values ($1, false, true)', [stranger.orgId]);
    await stranger.org.get('/check');
    await atOnce(3, (n) => customer.host.get(`/nowhere/${n}`));

    const requests = 'plangate_http_request_duration_seconds_count';
    await expectLines(
      `${requests}{method="POST",route="/orgs/:org/work",status="403"} 3`,
      `${requests}{method="POST",route="/v1/service/orgs/:org/usage",status="200"} 5`,
      `${requests}{method="GET",route="/broken",status="500"} 1`,
      `${requests}{method="any",route="unmatched",status="404"} 3`,
      'plangate_refusals_total{guard="auth",error="Unauthorized"} 1',
      'plangate_refusals_total{guard="roles",error="NotAMember"} 1',
      'plangate_refusals_total{guard="roles",error="TwoFactorSetupRequired"} 1',
      'plangate_refusals_total{guard="plan",error="PlanLimitExceeded"} 1',
      'plangate_refusals_total{guard="credits",error="CreditsExhausted"} 1',
      'plangate_signups_total 2',
      'plangate_sign_ins_total{method="password"} 3',
      'plangate_logins_total{outcome="success"} 1',
      'plangate_logins_total{outcome="InvalidCredentials"} 1',
      'plangate_refreshes_total{outcome="success"} 1',
      'plangate_checkouts_total{outcome="success"} 1',
      'plangate_usage_total{meter="credits"} 32',
      'plangate_db_connections_max 4',
    );
    const text = await scrape();
    expect(text).toMatch(/^plangate_stripe_webhooks_total\{outcome="success"\} [1-9]/m);
    expect(text).not.toMatch(/org_|usr_|nowhere/);
    expect(register.getMetricsAsArray(), "the host's registry").toEqual([]);
    expect((await customer.host.get('/metrics')).status).toBe(404);
  });

  test('shows the queue, and failed attempts at mail and webhooks', async () => {
    const peer = await startPeer();
    onTestFinished(peer.stop);
    const owner = await app.signUpOn('pro');
    await app.runJobs();
    app.smtp.fail();
    expectOk(await owner.org.post('/invitations', { email: newEmail(), role: 'member' }), 201);
    await expectLines('plangate_jobs{task="send-mail",state="delayed"} 1');
    expect(await scrape()).toMatch(/^plangate_job_attempts_total\{task="send-mail",outcome="failure"\} [1-9]/m);

    expectOk(await app.service.post('/webhooks', { url: peer.url, events: ['user.created'] }), 201);
    await app.signUp();
    await expectLines('plangate_webhook_attempts_total{outcome="failure"} 1');
  });

  test('has every metric that the dashboard and the manual name, and the dashboard shows all of its own', async () => {
    const served = [...(await scrape()).matchAll(/^# TYPE (\w+)/gm)].map(([, name]) => name!);
    const namesIn = (file: string) =>
      [...readFileSync(file, 'utf8').matchAll(/\b(?:plangate|process|nodejs)_\w+/g)].map(([name]) =>
        name.replace(/(?<=_seconds)_(bucket|count)$/, ''),
      );
    for (const named of [namesIn('deploy/grafana-dashboard.json'), namesIn('docs/reference/operations.md')]) {
      expect(named.filter((name) => !served.includes(name))).toEqual([]);
      expect(served.filter((name) => name.startsWith('plangate_') && !named.includes(name))).toEqual([]);
    }
  });

  test.runIf(platform === 'fastify')('a taken port stops the start, and says what to do', async () => {
    await expect(startApp({ metricsPort: app.options.metricsPort })).rejects.toThrow('METRICS_PORT of its own');
  });
});

test.for(['UsageCapReached', 'SeatRequired'] as const)("%s counts as the credit guard's refusal", async (error) => {
  const registry = new Registry();
  countRequests(registry, 'v1')({ method: 'POST', route: '/work', status: 403, error, seconds: 0 });
  expect(await registry.metrics()).toContain(`plangate_refusals_total{guard="credits",error="${error}"} 1`);
});
