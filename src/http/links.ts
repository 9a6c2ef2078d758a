import { Injectable } from '@nestjs/common';
import { Config } from '../config/index.js';

/** The addresses that refusals, mails and redirects point to. */
@Injectable()
export class Links {
  constructor(private readonly config: Config) {}

  /** @example links.app('/reset-password', { token }) */
  app(path: string, query?: Record<string, string>): string {
    return `${this.pageAt(path)}${query ? `?${new URLSearchParams(query).toString()}` : ''}`;
  }

  /** @example links.api('/auth/github/callback') */
  api(path: string): string {
    return `${this.config.publicUrl}${this.config.apiPrefix ? `/${this.config.apiPrefix}` : ''}${path}`;
  }

  /** Without a slug, as for a device with no account, the link leads to sign-up. */
  upgrade(slug: string | null, plan: string | null, step?: string): string {
    return this.app(
      slug ? `/${slug}/settings/billing` : '/signup',
      plan ? { upgrade: plan, ...(step && { step }) } : undefined,
    );
  }

  afterCheckout(slug: string, outcome: string): string {
    return this.app(`/${slug}/settings/billing/${outcome}`);
  }

  buyCredits(slug: string | null): string {
    return this.app(slug ? `/${slug}/settings/billing/credits` : '/signup');
  }

  /** The parsed `uri` if it is at or below an entry of `REDIRECT_ALLOWLIST`. */
  allowedRedirect(uri: string): URL | undefined {
    const target = URL.parse(uri);
    if (!target || target.username || target.password) return undefined;
    const { redirectAllowlist, appPaths, servePages, pagesUrl } = this.config;
    const allowed = appPaths && servePages ? [...redirectAllowlist, pagesUrl] : redirectAllowlist;
    return allowed.some((entry) => covers(new URL(entry), target)) ? target : undefined;
  }

  /** At the frontend, unless `APP_PATHS` says that it lacks the page and a built-in one can stand in. */
  private pageAt(path: string): string {
    const { appUrl, appPaths, servePages, pagesUrl } = this.config;
    const [, slug = '', below] = /^\/([^/]+)(\/settings.*)/.exec(path) ?? [];
    const own = appPaths?.[below ? `/:org${below}` : path];
    if (own) return appUrl + own.replaceAll(':org', () => slug);
    return (appPaths && servePages ? pagesUrl : appUrl) + path;
  }
}

function covers(allowed: URL, target: URL): boolean {
  // A desktop app listens on whichever loopback port is free (RFC 8252), so such an entry without a port admits any.
  const anyPort = allowed.port === '' && ['127.0.0.1', '[::1]'].includes(allowed.hostname);
  const folder = allowed.pathname.replace(/\/$/, '');
  return (
    target.protocol === allowed.protocol &&
    target.hostname === allowed.hostname &&
    (anyPort || target.port === allowed.port) &&
    (target.pathname === folder || target.pathname.startsWith(`${folder}/`))
  );
}
