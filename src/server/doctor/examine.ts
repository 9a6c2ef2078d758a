import { SetupError } from '../../common/index.js';
import { checkSettings, serverConfigFromEnv, type PlangateOptions, type Settings } from '../../config/index.js';
import { loadCatalog, type Catalog } from '../../plans/index.js';
import { checkDatabase } from './database.js';
import { fault, ok, reasonOf, skipped, warning, type Finding } from './finding.js';
import { checkMail, checkRedis, checkStripe } from './services.js';
import { envFileAdvice, settingsAdvice } from './settings.js';

type Named = Finding & { check: string };

async function attempt(check: string, run: () => Finding[] | Promise<Finding[]>): Promise<Named[]> {
  try {
    return (await run()).map((finding) => ({ check, ...finding }));
  } catch (error) {
    const messages = error instanceof SetupError ? error.faults : [reasonOf(error)];
    return messages.map((message) => ({ check, ...fault(message) }));
  }
}

/** Runs every check that the faults before it allow. It starts no application, since that would migrate. */
export async function examine(): Promise<Named[]> {
  let given: PlangateOptions | undefined;
  let settings: Settings | undefined;
  let catalog: Catalog | undefined;

  const ofSettings = await attempt('settings', () => {
    settings = checkSettings((given = serverConfigFromEnv()));
    return [ok(`Valid for ${settings.production ? 'production' : 'development'}.`), ...settingsAdvice(settings)];
  });
  const ofEnvFile = await attempt('settings', () => (given ? envFileAdvice() : []));
  const ofCatalog = await attempt('catalog', () => {
    if (!given) return [skipped('Correct the settings first.')];
    const plansFile = given.plansFile?.trim();
    catalog = loadCatalog({ plansFile });
    return [
      ok(`${plansFile ?? 'The built-in example'} has the plans ${[...catalog.plans.keys()].join(', ')}.`),
      ...catalog.warnings.map(warning),
    ];
  });
  const checks = Object.entries({ database: checkDatabase, mail: checkMail, redis: checkRedis, stripe: checkStripe });
  const others = checks.map(([name, check]) =>
    attempt(name, () => (settings ? check(settings, catalog) : [skipped('Correct the settings first.')])),
  );
  return [ofSettings, ofEnvFile, ofCatalog, ...(await Promise.all(others))].flat();
}
