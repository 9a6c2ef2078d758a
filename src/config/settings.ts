import { accessSettings } from './access-settings.js';
import { accountSettings } from './account-settings.js';
import { billingSettings } from './billing-settings.js';
import { foreignSettings } from './foreign-settings.js';
import { mailSettings } from './mail-settings.js';
import { oauthSettings } from './oauth-settings.js';
import { operatorSettings } from './operator-settings.js';
import { outboundSettings } from './outbound-settings.js';
import { pageSettings } from './page-settings.js';
import type { ValuesOf } from './parsers.js';
import { rateLimitSettings } from './rate-limit-settings.js';
import { reportSettings } from './report-settings.js';
import { serverSettings } from './server-settings.js';
import { sessionSettings } from './session-settings.js';
import { teamSettings } from './team-settings.js';

/** Every setting that the environment can give. `appUrl` is read from `PLANGATE_APP_URL` or `APP_URL`, and so on. */
export const SETTINGS = {
  ...serverSettings,
  ...accessSettings,
  ...sessionSettings,
  ...accountSettings,
  ...oauthSettings,
  ...foreignSettings,
  ...teamSettings,
  ...operatorSettings,
  ...billingSettings,
  ...mailSettings,
  ...pageSettings,
  ...rateLimitSettings,
  ...outboundSettings,
  ...reportSettings,
};

export type SettingName = keyof typeof SETTINGS;
export type SettingValues = ValuesOf<typeof SETTINGS>;

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

/** Before a variable's name, it sets the variable apart from an application's own of that name. */
export const PREFIX = 'PLANGATE_';

export function variableOf(name: SettingName): string {
  return name.replace(/[A-Z]/g, '_$&').toUpperCase();
}
