import type { Schemas } from 'plangate/client';
import type { ComponentType } from 'react';
import { ApiKeysPage } from '../account/api-keys-page.js';
import { DevicesPage } from '../account/devices-page.js';
import { ProfilePage } from '../account/profile-page.js';
import { SecurityPage } from '../account/security-page.js';
import { BillingPage } from '../billing/billing-page.js';
import { CreditsPage } from '../billing/credits-page.js';
import { UsagePage } from '../billing/usage-page.js';
import type { Role } from '../lib/roles.js';
import { AuditLogPage } from '../org/audit-log-page.js';
import { MembersPage } from '../org/members-page.js';
import { OverviewPage } from '../org/overview-page.js';
import { SettingsPage } from '../org/settings-page.js';
import { SsoPage } from '../sso/sso-page.js';
import type { IconName } from '../ui/icon.js';
import { WebhooksPage } from '../webhooks/webhooks-page.js';

export interface Section {
  path: string;
  /** What may follow `path`. */
  below?: RegExp;
  label: string;
  icon: IconName;
  page: ComponentType;
  /** The lowest role that may open it. */
  role?: Role;
  /** Whether it is left out for a catalog without meters. */
  metered?: boolean;
}

export const ACCOUNT_SECTIONS: Section[] = [
  { path: '/account', label: 'Profile', icon: 'user', page: ProfilePage },
  { path: '/account/security', label: 'Security', icon: 'shield', page: SecurityPage },
  { path: '/account/devices', label: 'Devices', icon: 'screen', page: DevicesPage },
  { path: '/account/api-keys', label: 'API keys', icon: 'key', page: ApiKeysPage },
];

const ORG_SECTIONS: Section[] = [
  { path: '', label: 'Overview', icon: 'overview', page: OverviewPage },
  { path: '/settings/members', label: 'Members', icon: 'members', page: MembersPage },
  { path: '/settings/billing', below: /^\/(success|cancel)$/, label: 'Billing', icon: 'card', page: BillingPage },
  { path: '/settings/billing/credits', label: 'Credits', icon: 'bolt', page: CreditsPage, metered: true },
  { path: '/settings/usage', label: 'Usage', icon: 'chart', page: UsagePage, role: 'admin', metered: true },
  { path: '/settings/sso', label: 'Single sign-on', icon: 'door', page: SsoPage, role: 'owner' },
  { path: '/settings/webhooks', below: /^\/\w+$/, label: 'Webhooks', icon: 'send', page: WebhooksPage, role: 'admin' },
  { path: '/settings/audit-log', label: 'Audit log', icon: 'list', page: AuditLogPage, role: 'admin' },
  { path: '/settings', label: 'Settings', icon: 'sliders', page: SettingsPage },
];

export function orgSections(slug: string, catalog: Schemas['CatalogView']): Section[] {
  const hasMeters = Object.keys(catalog.meters).length > 0;
  const offered = ORG_SECTIONS.filter(({ metered }) => hasMeters || !metered);
  return offered.map((section) => ({ ...section, path: `/${slug}${section.path}` }));
}

export function isAt({ path, below }: Section, location: string): boolean {
  return location === path || (!!below && location.startsWith(path) && below.test(location.slice(path.length)));
}
