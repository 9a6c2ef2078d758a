import { createHash, randomBytes } from 'node:crypto';
import { expect } from 'vitest';
import type { TestApp } from '../../support/app.js';
import { expectOk, type Http } from '../../support/http.js';

export const CODE_PAGE = /\/auth\/confirm-address\?/;

/** Keeps cookies, and talks only to loopback: a redirect to a provider's public URL fails the test instead. */
export class TestBrowser {
  readonly cookies = new Map<string, string>();

  get cookie() {
    return [...this.cookies].map((pair) => pair.join('=')).join('; ');
  }

  /** One request. With `form` it is a POST from another site, which carries no cookie. */
  async open(url: string, form?: Record<string, string>, headers = {}) {
    if (new URL(url).hostname !== '127.0.0.1') throw new Error(`${url} is not on loopback.`);
    const response = await fetch(url, {
      redirect: 'manual',
      ...(form ? { method: 'POST', headers, body: new URLSearchParams(form) } : { headers: { cookie: this.cookie } }),
    });
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line)!;
      this.cookies.set(name!, value!);
    }
    return { status: response.status, headers: response.headers, text: await response.text() };
  }

  /** Sends a form of the site's own, which carries the cookies. */
  submit(url: string, form: Record<string, string>) {
    return this.open(url, form, { cookie: this.cookie });
  }

  /** What the app is told after a mailed code has been typed into the page at `url`. */
  async enterCode(url: string, code: string) {
    return this.land((await this.submit(url, { code })).headers.get('location')!);
  }

  /** Where one request redirects to. */
  async step(url: string, form?: Record<string, string>) {
    const { headers, status, text } = await this.open(url, form);
    if (!headers.has('location')) throw new Error(`No redirect: ${status} ${text}`);
    return new URL(headers.get('location')!, url).href;
  }

  /** Follows redirects up to the first URL that matches `stop`: by default, one in the app, or the page for a mailed code. */
  async follow(url: string, stop = /^[^?]*\/app\/|\/confirm-address\?|^(?!http)/): Promise<string> {
    return stop.test(url) ? url : this.follow(await this.step(url), stop);
  }

  /** What the app is told in the end. */
  async land(url: string) {
    return paramsOf(await this.follow(url));
  }
}

export function paramsOf(url: string): Record<string, string | undefined> {
  return Object.fromEntries(new URL(url).searchParams);
}

export function beginUrl(app: TestApp, path: string, query: Record<string, string> = {}) {
  return `${app.url}/v1/auth/${path}?${new URLSearchParams(query).toString()}`;
}

/** Exchanges the code of a landing, which must have one. */
export async function exchange(app: TestApp, landing: Record<string, string | undefined>, codeVerifier?: string) {
  expect(landing.error).toBeUndefined();
  return expectOk(await app.api.post('/auth/exchange', { code: landing.code, codeVerifier }));
}

export function pkce() {
  const codeVerifier = randomBytes(32).toString('base64url');
  return { codeVerifier, codeChallenge: createHash('sha256').update(codeVerifier).digest('base64url') };
}

/** Hands the client's session to a desktop app, and gives the body for `/auth/exchange`. */
export async function handOff(client: Http, redirectUri: string) {
  const { codeChallenge, codeVerifier } = pkce();
  const { url } = expectOk(await client.post('/auth/handoff', { redirectUri, codeChallenge }));
  return { code: paramsOf(url).code, codeVerifier };
}
