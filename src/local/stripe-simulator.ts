import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { offersOf, syncCatalog } from '../billing/index.js';
import type { Cleanups } from '../common/index.js';
import type { Config, Settings } from '../config/index.js';
import { Links } from '../http/index.js';
import { loadCatalog } from '../plans/index.js';
import type { StripeSimulator } from '../stripe-simulator/index.js';
import { ensureDataDir } from './data-dir.js';
import { takeTurns } from './take-turns.js';

type StripeSettings = Record<'stripeApiUrl' | 'stripeSecretKey' | 'stripeWebhookSecret', string>;

async function isRunning({ stripeApiUrl, stripeSecretKey }: StripeSettings): Promise<boolean> {
  const init = { headers: { authorization: `Bearer ${stripeSecretKey}` }, signal: AbortSignal.timeout(2000) };
  return fetch(`${stripeApiUrl}/v1/webhook_endpoints`, init)
    .then(async (response) => ((await response.json()) as { object?: string }).object === 'list')
    .catch(() => false);
}

/** Starts the simulator with the catalog's prices, or joins the one that another process runs for this data folder. */
export function useStripeSimulator(settings: Settings, cleanups: Cleanups): Promise<StripeSettings> {
  ensureDataDir(settings.dataDir);
  return takeTurns(join(settings.dataDir, 'stripe-simulator-turns'), () => joinOrStart(settings, cleanups));
}

async function joinOrStart(settings: Settings, cleanups: Cleanups): Promise<StripeSettings> {
  const addressFile = join(settings.dataDir, 'stripe-simulator-address.json');
  const written = existsSync(addressFile) && readFileSync(addressFile, 'utf8');
  const last = written ? (JSON.parse(written) as StripeSettings) : undefined;
  if (last && (await isRunning(last))) return last;

  const catalog = loadCatalog(settings);
  const { clock } = settings;
  // Imported here, so that production never loads it.
  const { StripeSimulator } = await import('../stripe-simulator/index.js');
  const start = (port: number): Promise<StripeSimulator> =>
    StripeSimulator.start({
      port,
      webhookSecret: settings.stripeWebhookSecret,
      stateFile: join(settings.dataDir, 'stripe-simulator.json'),
      now: clock && ((): Date => clock.now()),
      prices: offersOf(catalog)
        .filter(({ stripePriceId }) => stripePriceId)
        .map((offer) => ({ ...offer, id: offer.stripePriceId, product: offer.product.name })),
    });
  // The port of the last run keeps the pay pages that are open in a browser working.
  const simulator = await start(last ? Number(new URL(last.stripeApiUrl).port) : 0).catch(() => start(0));
  cleanups.add(() => simulator.close());
  simulator.unref();

  simulator.webhooks.hold();
  await syncCatalog(simulator.client(), catalog, { taxCode: settings.stripeTaxCode });
  // Managed Payments sells no product without one, and the sync would pass over those of the seeded prices.
  if (settings.stripeTaxCode) {
    const { products } = simulator.client().v1;
    for await (const { id } of products.list({ limit: 100 }))
      await products.update(id, { tax_code: settings.stripeTaxCode });
  }
  simulator.webhooks.drop();
  simulator.setWebhookUrl(new Links(settings as Config).api('/billing/webhook'));
  const address: StripeSettings = {
    stripeApiUrl: simulator.url,
    stripeSecretKey: simulator.secretKey,
    stripeWebhookSecret: simulator.webhookSecret,
  };
  writeFileSync(addressFile, JSON.stringify(address), { mode: 0o600 });
  return address;
}
