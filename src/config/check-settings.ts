import { SetupError } from '../common/index.js';
import { taxFaults } from './billing-settings.js';
import type { PlangateOptions, Settings } from './config.js';
import { foreignFaults } from './foreign-settings.js';
import { oauthFaults } from './oauth-settings.js';
import { isGuessable } from './parsers.js';
import { hostName } from './server-settings.js';
import { PREFIX, SETTING_NAMES, SETTINGS, variableOf, type SettingValues } from './settings.js';

const HEADING = `Plangate cannot start with these settings (each is read from ${PREFIX}<NAME>, or else from <NAME>):`;

/** Parses and completes the options, or throws one error that lists every fault. Values are never quoted: some are secret. */
export function checkSettings(options: PlangateOptions): Settings {
  const faults: string[] = [];
  const values: Record<string, unknown> = {};
  for (const name of SETTING_NAMES) {
    const { fallback } = SETTINGS[name];
    const parse = name === 'host' && options.publicUrl === undefined ? hostName : SETTINGS[name].parse;
    try {
      values[name] = options[name] === undefined ? fallback : parse(options[name]);
    } catch (error) {
      values[name] = fallback;
      faults.push(`${variableOf(name)} ${(error as Error).message}.`);
    }
  }
  const settings = withDerivedDefaults({ ...options, ...(values as SettingValues) });
  faults.push(...oauthFaults(settings), ...foreignFaults(settings), ...taxFaults(settings));
  if (settings.production) faults.push(...productionFaults(settings, options));
  if (faults.length > 0) throw new SetupError(HEADING, faults);
  return settings;
}

function withDerivedDefaults(values: SettingValues): Settings {
  const host = ['0.0.0.0', '::'].includes(values.host) ? 'localhost' : values.host;
  const publicUrl = values.publicUrl ?? `http://${host.includes(':') ? `[${host}]` : host}:${values.port}`;
  const pagesUrl = `${publicUrl}/app`;
  const appUrl = values.appUrl ?? pagesUrl;
  return {
    ...values,
    production: [values.nodeEnv, process.env.NODE_ENV].some(meansProduction),
    publicUrl,
    pagesUrl,
    appUrl,
    corsOrigins: values.corsOrigins ?? [new URL(appUrl).origin],
    redirectAllowlist: [appUrl, ...(values.redirectAllowlist ?? [])],
  };
}

/** Generous, since a miss would put real users on a development database. Docker's env files keep their quotes. */
function meansProduction(nodeEnv = ''): boolean {
  return /^[\s'"]*prod(uction)?\b/i.test(nodeEnv);
}

function productionFaults(settings: Settings, options: PlangateOptions): string[] {
  const given = { ...options, jwtSecret: options.jwtSecret ?? options.jwtPrivateKey };
  const missing = (['databaseUrl', 'jwtSecret', 'encryptionKey'] as const).filter((name) => !given[name]);
  const weak = (['jwtSecret', 'jwtVerifySecret', 'encryptionKey', 'serviceKey'] as const).filter((name) => {
    const value = settings[name];
    return value !== undefined && isGuessable(value);
  });
  return [
    ...missing.map((name) => `${variableOf(name)} must be set in production.`),
    ...weak.map((name) => `${variableOf(name)} is easy to guess; make one with: openssl rand -base64 32`),
  ];
}
