import type { PlangateOptions } from './config.js';
import { readEnvFile } from './env-file.js';
import { hostName } from './server-settings.js';
import { PREFIX, SETTING_NAMES, SETTINGS, variableOf, type SettingName } from './settings.js';

type Env = Record<string, string | undefined>;

export interface EnvOptions {
  /** Reads only the variables that begin with `PLANGATE_`. The rest are your application's. */
  prefixedOnly?: boolean;
}

/** Names that applications use with values of their own, and for which Plangate's default is safe. */
const OFTEN_THE_HOSTS: SettingName[] = [
  'logLevel',
  'host',
  'port',
  'apiPrefix',
  'trustProxy',
  'corsOrigins',
  'redisUrl',
  'metricsPort',
  'mailFrom',
  'appColor',
  'appLogoUrl',
];

/**
 * Plangate's settings from the environment, and from `.env` for those that the environment lacks.
 * `PLANGATE_JWT_SECRET` wins over `JWT_SECRET`, and so on.
 *
 * @example
 * PlangateModule.forRoot({ ...configFromEnv({ prefixedOnly: true }), catalog })
 */
export function configFromEnv(options?: EnvOptions): PlangateOptions;
export function configFromEnv(env: Env | undefined, options?: EnvOptions): PlangateOptions;
export function configFromEnv(first?: Env | EnvOptions, second: EnvOptions = {}): PlangateOptions {
  const [env = environment(), { prefixedOnly }] = isOptions(first) ? [undefined, first] : [first, second];
  return prefixedOnly ? read(env, PREFIX) : readBothNames(env, []);
}

/** For the standalone server, where every variable is Plangate's, and so a wrong value is a mistake. */
export function serverConfigFromEnv(): PlangateOptions {
  return readBothNames(environment(), SETTING_NAMES);
}

/** For the other commands, which may run in a host's folder. The port is in the links that they make, so it must be right. */
export function commandConfigFromEnv(): PlangateOptions {
  return readBothNames(environment(), ['port']);
}

/** A bare variable that looks like the host's own is left out, unless its setting is among the `strict` ones. */
function readBothNames(env: Env, strict: SettingName[]): PlangateOptions {
  const prefixed = read(env, PREFIX);
  const bare = Object.entries(read(env, '')) as [SettingName, string][];
  const kept = bare.filter(([name, value]) => name in prefixed || strict.includes(name) || isOurs(name, value));
  return { ...Object.fromEntries(kept), ...prefixed };
}

function environment(): Env {
  return { ...readEnvFile(), ...process.env };
}

function isOptions(given: Env | EnvOptions | undefined): given is EnvOptions {
  return given !== undefined && 'prefixedOnly' in given;
}

function read(env: Env, prefix: string): PlangateOptions {
  const given = SETTING_NAMES.map((name) => [name, env[prefix + variableOf(name)]] as const);
  return Object.fromEntries(given.filter(([, value]) => value?.trim()));
}

function isOurs(name: SettingName, value: string): boolean {
  try {
    if (OFTEN_THE_HOSTS.includes(name)) (name === 'host' ? hostName : SETTINGS[name].parse)(value);
    return true;
  } catch (error) {
    const variable = variableOf(name);
    process.emitWarning(
      `Plangate takes ${variable} for your application's own, and ignores it. Its own is ${PREFIX}${variable}, which ${(error as Error).message}.`,
    );
    return false;
  }
}
