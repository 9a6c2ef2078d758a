import { useEffect, useState, type ReactNode } from 'react';
import { Redirect } from 'wouter';
import { pathWith } from '../lib/query-string.js';
import { APP_PATH, settings } from '../lib/settings.js';
import { stored } from '../lib/stored.js';

const KEEP_MS = 3_600_000;

const remembered = stored<{ page: string; until: number; area?: string }>('localStorage', 'destination');

/** The part of `address` below `APP_PATH`, if it is one of these pages. Nothing else may be a destination. */
function pageAt(address: string | null): string | undefined {
  if (!address?.startsWith(`${APP_PATH}/`)) return undefined;
  // Parsing resolves any `..`.
  const url = new URL(address, location.origin);
  if (!url.pathname.startsWith(`${APP_PATH}/`)) return undefined;
  const page = url.pathname.slice(APP_PATH.length) + url.search;
  return page === '/' ? undefined : page;
}

export function currentPage(): string {
  return pageAt(location.pathname + location.search) ?? '/';
}

/** Where the visitor was going: by this page's query, else by what was remembered before they left for a mail or a provider. */
export function destination(): string {
  const query = new URLSearchParams(location.search);
  if (query.has('redirectUri')) return pathWith('/auth/app', query);
  if (query.has('upgrade')) {
    return pathWith('/', { upgrade: query.get('upgrade'), step: query.get('step'), interval: query.get('interval') });
  }
  // Signing up accepts the invitation; logging in does not.
  if (query.has('invitation')) {
    return currentPage().startsWith('/signup') ? '/' : pathWith('/invitation', { token: query.get('invitation') });
  }
  return pageAt(query.get('next')) ?? rememberedPage() ?? '/';
}

/** Mails and providers lead to the customers' pages, also from the console. `~` marks a path outside these pages. */
function rememberedPage(): string | undefined {
  const kept = remembered.get();
  if (!kept || kept.until <= Date.now()) return undefined;
  if (kept.area === settings.area) return kept.page;
  return kept.area === 'console' ? `~${settings.basePath}/console${kept.page}` : undefined;
}

/** For a sign-in that goes on in another tab or after a redirect. */
export function rememberDestination(page = destination()): void {
  if (!page.startsWith('~')) remembered.set({ page, until: Date.now() + KEEP_MS, area: settings.area });
}

/** Another of the entrance pages, on the way to the same place. */
export function alongTheWay(path: string): string {
  return path + location.search;
}

/** Goes on to the destination. */
export function Arrive(): ReactNode {
  const [page] = useState(destination);
  const isElsewhere = page.startsWith('~');
  useEffect(() => {
    if (!isElsewhere) return () => remembered.set(undefined);
    remembered.set(undefined);
    return location.replace(page.slice(1));
  }, [isElsewhere, page]);
  return !isElsewhere && <Redirect to={page} replace />;
}
