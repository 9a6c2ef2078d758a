import { Controller, Get, type INestApplication } from '@nestjs/common';
import { PlangateModule, Public } from 'plangate';
import { describe, expect, test } from 'vitest';
import { startApp, useApp } from '../support/app.js';
import { expectError, expectOk } from '../support/http.js';

@Controller()
class HostController {
  @Public()
  @Get('application')
  own() {
    return { host: true };
  }
}

const NAME = `</title><script>alert("$&")</script>`;

describe.for(['fastify', 'express'] as const)('on %s, below a path and beside a global prefix', (platform) => {
  const app = useApp(
    { appName: NAME, appColor: 'f80', appLogoUrl: 'https://cdn.example.com/a.svg', publicUrl: 'http://127.0.0.1/saas' },
    { platform, controllers: [HostController], setUp: (nest: INestApplication) => nest.setGlobalPrefix('api') },
  );
  const get = (path: string, headers?: Record<string, string>) => app.api.get(app.url + path, headers);

  test.each(['/app', '/app/', '/app/login?next=%2Fx', '/app/acme/settings/billing/credits'])(
    '%s is the index',
    async (path) => {
      const { status, headers, body } = await get(path);
      expect([status, headers.get('content-type'), headers.get('cache-control')]).toEqual([
        200,
        'text/html; charset=utf-8',
        'no-store',
      ]);
      expect(body).toContain('<div id="root">');
    },
  );

  test('the policy admits nothing inline, and no other site but the logo', async () => {
    const policy = (await get('/app')).headers.get('content-security-policy')!;
    expect(policy).toMatch(/default-src 'none'; script-src 'self';.*frame-ancestors 'none'/);
    expect(policy).not.toContain('unsafe');
    expect(policy.match(/https?:[^ ;]*/g)).toEqual(['https://cdn.example.com']);
  });

  test("the operator's text stays text", async () => {
    const { body } = await get('/app');
    expect(body.match(/<script/g)).toHaveLength(1);
    const content = /name="plangate-settings" content="([^"]*)"/.exec(body)![1]!;
    const settings = JSON.parse(content.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code))));
    expect(settings).toMatchObject({ name: NAME, color: '#ff8800', basePath: '/saas', apiPrefix: 'v1' });
  });

  test('assets are linked below the public path, cached for good, and compressed on request', async () => {
    const links = [...(await get('/app/a/b')).body.matchAll(/"\/saas(\/app\/_assets\/[^"]+)"/g)].map(
      (match) => match[1],
    );
    expect(links).toHaveLength(3);
    for (const link of links) {
      const [small, plain] = [await get(link), await get(link, { 'accept-encoding': 'gzip;q=0' })];
      expect([small, plain].map(({ headers }) => headers.get('content-encoding'))).toEqual(['gzip', null]);
      expect(small.body).toBe(plain.body);
      expect(small.headers.get('content-type')).toMatch(/^text\/(css|javascript)/);
      expect(small.headers.get('cache-control')).toContain('immutable');
    }
  });

  test("the console has the same policy, and a bundle that the customers' pages do not load", async () => {
    const scriptsAt = async (path: string) => {
      const links = [...(await get(path)).body.matchAll(/"\/saas(\/[^"]+\.js)"/g)];
      return (await Promise.all(links.map(async (match) => (await get(match[1])).body))).join();
    };
    expect(await scriptsAt('/console/orgs/acme')).toContain('/service/overview');
    expect(await scriptsAt('/app')).not.toContain('/service/overview');
    const policyAt = async (path: string) => (await get(path)).headers.get('content-security-policy');
    expect(await policyAt('/console')).toBe(await policyAt('/app'));
  });

  test.each(['gone.js', '..%2Findex.html', '..%2F..%2F..%2Fpackage.json'])(
    'the asset %s is not found',
    async (name) => {
      expectError(await get(`/app/_assets/${name}`), 404, 'NotFound');
    },
  );

  test("the host's routes are left alone", async () => {
    expect(expectOk(await get('/api/application'))).toEqual({ host: true });
    expect([(await get('/application')).status, (await get('/api/app')).status]).toEqual([404, 404]);
  });
});

describe('turned off', () => {
  const app = useApp({ servePages: false });

  test('there are no pages, and the console has a switch of its own', async () => {
    expect((await app.api.get(`${app.url}/app/login`)).status).toBe(404);
    expect((await app.api.get(`${app.url}/console/login`)).status).toBe(200);
    const other = await startApp({ serveConsole: false });
    expect((await other.api.get(`${other.url}/console`)).status).toBe(404);
    expectOk(await other.service.get('/overview'));
  });

  test('a host that has its own /console keeps it', async () => {
    @Controller('console')
    class OwnConsole extends HostController {}
    const host = await startApp({}, { controllers: [OwnConsole] });
    expect(expectOk(await host.api.get(`${host.url}/console/application`))).toEqual({ host: true });
    expect((await host.api.get(`${host.url}/console`)).status).toBe(404);
  });
});

test.each([{ appColor: 'red;x' }, { appLogoUrl: 'javascript:1' }, { appContactUrl: 'javascript:1' }])(
  '%o stops the start',
  (options) => {
    expect(() => PlangateModule.forRoot(options)).toThrow(/APP_\w+ must be/);
  },
);
