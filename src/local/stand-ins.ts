import { resolve } from 'node:path';
import { isLocal, type Cleanups, type Log } from '../common/index.js';
import type { Config, Settings } from '../config/index.js';
import { keptValue } from './data-dir.js';
import { startEmbeddedPostgres } from './embedded-postgres.js';
import { startMailbox } from './mailbox/mailbox.js';
import { useStripeSimulator } from './stripe-simulator.js';

declare module '../config/config.js' {
  interface Config {
    /** What was started or generated for development, and where to find it: label to URL or path. */
    standIns: Record<string, string>;
  }
}

/** Starts what the settings lack, and returns the settings that stand for it. */
type StandIn = (settings: Settings, cleanups: Cleanups, shown: Config['standIns']) => Promise<Partial<Settings>>;

/** The files in `DATA_DIR` that hold the secrets made for development. */
export const SECRET_FILES = { jwtSecret: 'jwt-secret', encryptionKey: 'encryption-key', serviceKey: 'service-key' };

/** Whether the mailbox and the Stripe simulator may stand in, which only people on this machine can open. */
export function mayUseStandIns({ production, publicUrl }: Settings): boolean {
  return !production && isLocal(publicUrl);
}

const secrets: StandIn = async ({ dataDir, jwtSecret, jwtPrivateKey, encryptionKey, serviceKey }, _cleanups, shown) => {
  if (!serviceKey) shown['Service key'] = resolve(dataDir, SECRET_FILES.serviceKey);
  return {
    jwtSecret: jwtSecret ?? (jwtPrivateKey ? undefined : keptValue(dataDir, SECRET_FILES.jwtSecret)),
    encryptionKey: encryptionKey ?? keptValue(dataDir, SECRET_FILES.encryptionKey),
    serviceKey: serviceKey ?? keptValue(dataDir, SECRET_FILES.serviceKey),
  };
};

const database: StandIn = async ({ dataDir, databaseUrl }, cleanups, shown) => {
  if (databaseUrl) return {};
  const postgres = await startEmbeddedPostgres({ dataDir });
  cleanups.add(postgres.stop);
  shown.Database = postgres.folder;
  return { databaseUrl: postgres.url };
};

const mailbox: StandIn = async (settings, cleanups, shown) => {
  const { dataDir, smtpUrl, mail, runJobs } = settings;
  if (smtpUrl || mail?.transport || !runJobs || !mayUseStandIns(settings)) return {};
  const { url, transport, stop } = await startMailbox(dataDir);
  cleanups.add(stop);
  shown.Mailbox = url;
  return { mail: { ...mail, transport } };
};

const stripe: StandIn = async (settings, cleanups, shown) => {
  if (settings.stripeSecretKey || !mayUseStandIns(settings)) return {};
  const simulated = await useStripeSimulator(settings, cleanups);
  shown['Stripe simulator'] = simulated.stripeApiUrl;
  return simulated;
};

const STAND_INS: StandIn[] = [secrets, database, mailbox, stripe];

/** Starts the local stand-ins for whatever the settings lack. Production gets none: its settings are complete. */
export async function completeForDevelopment(settings: Settings, cleanups: Cleanups, log: Log): Promise<Config> {
  const config = { ...settings, standIns: {} };
  if (settings.production) return config as Config;
  for (const standIn of STAND_INS) Object.assign(config, await standIn(config, cleanups, config.standIns));
  if (Object.keys(config.standIns).length > 0) log.info(config.standIns, 'using local stand-ins for development');
  return config as Config;
}

/** Only the database, for work that needs nothing else: the one in the settings, or else the embedded one. */
export async function databaseFor({
  databaseUrl,
  dataDir,
}: Settings): Promise<{ url: string; stop: () => Promise<void> }> {
  return databaseUrl ? { url: databaseUrl, stop: () => Promise.resolve() } : startEmbeddedPostgres({ dataDir });
}
