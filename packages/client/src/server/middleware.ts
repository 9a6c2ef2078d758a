import { errorOf, isRefusal } from '../errors.js';
import { freshSeconds, type IssuedTokens } from '../session.js';
import { ACCESS_COOKIE, cookieOf, cookiesOf, REFRESH_COOKIE } from './credentials.js';
import { refusalResponse } from './refusal-response.js';
import type { Service } from './service.js';

/** Plangate's own cookie, which browsers send only to its `/auth` routes. */
const OWN_COOKIE = 'refresh_token';
/** Longer than Plangate itself waits for Stripe or a provider. */
const FORWARD_TIMEOUT_MS = 120_000;
const HOP_HEADERS = ['connection', 'keep-alive', 'transfer-encoding', 'content-length', 'upgrade', 'expect', 'host'];

export type Next = (headers: Headers) => Response | Promise<Response>;

/**
 * Serves Plangate's API and pages from this origin, so that its tokens can be kept in cookies which every path gets.
 * For any other request it renews the access token where that is due.
 */
export async function runMiddleware(service: Service, request: Request, next: Next): Promise<Response> {
  const { pathname } = new URL(request.url);
  const isBelow = (path: string): boolean => path !== '' && `${pathname}/`.startsWith(`${path}/`);
  if (isBelow(service.apiPath) || isBelow('/app')) return forward(service, request);

  const isDue = cookieOf(request.headers, REFRESH_COOKIE) && !cookieOf(request.headers, ACCESS_COOKIE);
  const renewed = isDue ? await renew(service, request) : [];
  const headers = new Headers(request.headers);
  if (renewed.length === 0) return next(headers);

  const pairs = renewed.map((cookie) => cookie.replace(/;.*/, ''));
  headers.set('cookie', [...otherCookies(headers), ...pairs].join('; '));
  // The old refresh token is spent, so the browser must get the new one even from a page that fails.
  const answer = await (async () => next(headers))().catch((error: unknown) => {
    service.report(error);
    return refusalResponse({
      statusCode: 500,
      error: 'InternalError',
      message: 'Something went wrong. Try again later.',
    });
  });
  return withCookies(answer, renewed);
}

function otherCookies(headers: Headers, ...also: string[]): string[] {
  const names = [ACCESS_COOKIE, REFRESH_COOKIE, ...also];
  return cookiesOf(headers).filter((cookie) => !names.includes(cookie.replace(/=.*/, '')));
}

async function forward(service: Service, request: Request): Promise<Response> {
  const url = new URL(request.url);
  const headers = new Headers(request.headers);
  for (const name of HOP_HEADERS) headers.delete(name);
  const refreshToken = cookieOf(headers, REFRESH_COOKIE);
  const own = refreshToken ? [`${OWN_COOKIE}=${refreshToken}`] : [];
  headers.set('cookie', [...otherCookies(headers, OWN_COOKIE), ...own].join('; '));
  try {
    const body = request.body && (await boundedBody(request.body));
    if (body === undefined)
      return refusalResponse({ statusCode: 413, error: 'PayloadTooLarge', message: 'The body is too large.' });
    const init = { method: request.method, headers, body, signal: AbortSignal.timeout(FORWARD_TIMEOUT_MS) };
    const upstream = await service.send(url.pathname + url.search, init);
    const cookies = await cookiesFrom(upstream, request);
    const answer = new Response(upstream.body, upstream);
    // `fetch` has unpacked the body.
    for (const name of [...HOP_HEADERS, 'content-encoding', 'set-cookie']) answer.headers.delete(name);
    return withCookies(answer, cookies);
  } catch (error) {
    service.report(error);
    const message = 'The server cannot be reached. Try again shortly.';
    return refusalResponse({ statusCode: 503, error: 'ServiceUnavailable', message, retryAfter: 1 });
  }
}

/** The most that any of Plangate's routes takes. */
const MOST_BYTES = 10 * 1024 * 1024;

/** Whole, so that it is sent with its length. `undefined` if it is too large. */
async function boundedBody(stream: ReadableStream<Uint8Array<ArrayBuffer>>): Promise<Blob | undefined> {
  const reader = stream.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0; size <= MOST_BYTES;) {
    const { value } = await reader.read();
    if (!value) return new Blob(chunks);
    chunks.push(value);
    size += value.length;
  }
  return undefined;
}

/** Only Plangate's verdict on the token signs out. An outage or a rate limit changes no cookie. */
async function renew(service: Service, request: Request): Promise<string[]> {
  const headers = new Headers({
    cookie: `${OWN_COOKIE}=${cookieOf(request.headers, REFRESH_COOKIE)}`,
    'x-refresh-cookie': 'true',
  });
  for (const name of ['user-agent', 'x-forwarded-for']) {
    const value = request.headers.get(name);
    if (value) headers.set(name, value);
  }
  try {
    const response = await service.send(`${service.apiPath}/auth/refresh`, { method: 'POST', headers });
    if (!response.ok) throw await errorOf(response);
    return await cookiesFrom(response, request);
  } catch (error) {
    if (isRefusal(error, 'InvalidRefreshToken', 'AccountDisabled')) return sessionCookies(request);
    service.report(error);
    return [];
  }
}

/** An answer's cookies, with the session's two in place of Plangate's own. */
async function cookiesFrom(response: Response, request: Request): Promise<string[]> {
  const all = response.headers.getSetCookie();
  const own = all.find((cookie) => cookie.startsWith(`${OWN_COOKIE}=`));
  if (!own) return all;
  const refreshToken = /=([^;]*)/.exec(own)?.[1];
  const issued = refreshToken ? ((await response.clone().json()) as IssuedTokens) : undefined;
  const tokens = issued && { ...issued, refreshToken, lasts: Number(/max-age=(\d+)/i.exec(own)?.[1]) };
  return [...all.filter((cookie) => cookie !== own), ...sessionCookies(request, tokens, /; secure/i.test(own))];
}

/** Without tokens, they are cleared. Lax, since a page must know who comes back from Stripe or from a mail. */
function sessionCookies(request: Request, tokens?: IssuedTokens & { lasts: number }, secure = false): string[] {
  const { accessToken = '', refreshToken = '', expiresIn = 0, lasts = 0 } = tokens ?? {};
  const flags = `Path=/; HttpOnly; SameSite=Lax${secure || request.url.startsWith('https:') ? '; Secure' : ''}`;
  const fresh = Math.floor(freshSeconds(expiresIn));
  return [
    `${ACCESS_COOKIE}=${accessToken}; Max-Age=${Math.min(fresh, lasts)}; ${flags}`,
    `${REFRESH_COOKIE}=${refreshToken}; Max-Age=${lasts}; ${flags}`,
  ];
}

function withCookies(response: Response, cookies: string[]): Response {
  if (cookies.length === 0) return response;
  // A copy, since the headers of a redirect or a fetched answer cannot be changed.
  const answer = new Response(response.body, response);
  for (const cookie of cookies) answer.headers.append('set-cookie', cookie);
  answer.headers.set('cache-control', 'private, no-store');
  return answer;
}
