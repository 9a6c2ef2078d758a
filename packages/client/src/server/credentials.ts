/** `Headers`, or as much of it as is read. */
export interface HeaderReader {
  get(name: string): string | null | undefined;
}

export const ACCESS_COOKIE = 'plangate_access';
export const REFRESH_COOKIE = 'plangate_refresh';

export function cookiesOf(headers: HeaderReader): string[] {
  return (headers.get('cookie') ?? '').split(/;\s*/).filter(Boolean);
}

/** Tokens have no character that a cookie would escape. */
export function cookieOf(headers: HeaderReader, name: string): string | undefined {
  return (
    cookiesOf(headers)
      .find((cookie) => cookie.startsWith(`${name}=`))
      ?.slice(name.length + 1) || undefined
  );
}

export function bearerTokenOf(headers: HeaderReader): string | undefined {
  return /^Bearer +(\S+)$/i.exec(headers.get('authorization') ?? '')?.[1];
}

/** It rests on headers that a browser adds and no page can set. */
export function isSameOrigin(headers: HeaderReader): boolean {
  const site = headers.get('sec-fetch-site');
  if (site) return site === 'same-origin' || site === 'none';
  // Browsers send Sec-Fetch-Site only to HTTPS and loopback.
  const origin = headers.get('origin');
  return !origin || origin.replace(/^https?:\/\//, '') === headers.get('host');
}
