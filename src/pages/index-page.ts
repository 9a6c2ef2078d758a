import { escapeHtml } from '../common/index.js';
import type { Config } from '../config/index.js';
import type { Area, PageSettings } from './page-settings.js';

const TURNSTILE = 'https://challenges.cloudflare.com';

function settingsOf(config: Config, area: Area): PageSettings {
  return {
    area,
    name: config.appName,
    color: config.appColor,
    logoUrl: config.appLogoUrl,
    termsUrl: config.appTermsUrl,
    contactUrl: config.appContactUrl,
    basePath: new URL(config.publicUrl).pathname.replace(/\/$/, ''),
    apiPrefix: config.apiPrefix,
    callbackUrl: config.appUrl === config.pagesUrl ? undefined : `${config.pagesUrl}/auth/callback`,
  };
}

/** Fills in the built index. It answers at every depth, so its links to the assets must be absolute. */
export function indexPage(template: string, config: Config, area: Area): string {
  const settings = settingsOf(config, area);
  const head =
    `<title>${escapeHtml(settings.name)}</title>` +
    `<meta name="plangate-settings" content="${escapeHtml(JSON.stringify(settings))}">`;
  return template
    .replaceAll('"./', () => `"${escapeHtml(settings.basePath)}/${area}/`)
    .replace(/<title>.*<\/title>/, () => head);
}

/** Nothing inline, and nothing from elsewhere but the logo and, where it is on, Turnstile. */
export function contentSecurityPolicy({ appLogoUrl, turnstileSecret }: Config): string {
  const logo = appLogoUrl?.startsWith('http') ? ` ${new URL(appLogoUrl).origin}` : '';
  return [
    "default-src 'none'",
    ...(turnstileSecret ? [`script-src 'self' ${TURNSTILE}`, `frame-src ${TURNSTILE}`] : ["script-src 'self'"]),
    "style-src 'self'",
    `img-src 'self' data:${logo}`,
    "font-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}
