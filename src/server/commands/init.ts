import { randomBytes } from 'node:crypto';
import { lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { configFromEnv, PREFIX, SETTINGS, variableOf, type PlangateOptions } from '../../config/index.js';
import { readKeptValue, SECRET_FILES } from '../../local/index.js';
import { DEFAULT_CATALOG_FILE } from '../../plans/index.js';
import { UsageError, type Command } from '../cli/command.js';

const CATALOGS_FOLDER = dirname(DEFAULT_CATALOG_FILE);
const CATALOGS = readdirSync(CATALOGS_FOLDER).map((file) => basename(file, '.json'));
const DEFAULT_CATALOG = basename(DEFAULT_CATALOG_FILE, '.json');

const FOR_PRODUCTION = `# Development needs no more. For production, set these and run "plangate doctor".
# PLANGATE_NODE_ENV=production
# PLANGATE_HOST=0.0.0.0
# PLANGATE_PUBLIC_URL=https://api.example.com
# PLANGATE_DATABASE_URL=postgres://user:password@localhost:5432/app
# PLANGATE_SMTP_URL=smtps://user:password@smtp.example.com
# PLANGATE_MAIL_FROM=hello@example.com
# PLANGATE_STRIPE_SECRET_KEY=
# PLANGATE_STRIPE_WEBHOOK_SECRET=
`;

export const command: Command = {
  options: {
    catalog: { value: 'NAME', description: `Start from one of: ${CATALOGS.join(', ')} (default: ${DEFAULT_CATALOG})` },
  },

  async run({ options }) {
    const { catalog = DEFAULT_CATALOG } = options;
    if (!CATALOGS.includes(String(catalog))) throw new UsageError(`--catalog must be one of: ${CATALOGS.join(', ')}.`);
    const given = configFromEnv();
    const plansFile = given.plansFile ?? 'plans.json';
    const secrets = secretsFor(given);
    const env = [
      '# Keep this file out of version control. Without the encryption key, stored secrets cannot be read: back it up.',
      ...secrets.map(({ line }) => line),
      '',
      `PLANGATE_PLANS_FILE=${/^[\w./-]+$/.test(plansFile) ? plansFile : `'${plansFile}'`}`,
      '',
      FOR_PRODUCTION,
    ];
    const wroteCatalog = writeNew(plansFile, catalogText(String(catalog), plansFile), 0o644);
    const wroteEnv = writeNew('.env', env.join('\n'), 0o600);
    const files = [
      { path: plansFile, written: wroteCatalog },
      { path: '.env', written: wroteEnv },
    ];

    const carriedOver = wroteEnv ? secrets.flatMap(({ carried }) => carried ?? []) : [];
    const notes = [
      ...files.map(({ path, written }) => (written ? `Wrote ${path}.` : `Kept ${path}, which was already there.`)),
      options.catalog !== undefined &&
        !wroteCatalog &&
        `To start from ${String(catalog)} instead, move ${plansFile} away and run this again.`,
      carriedOver.length > 0 &&
        `The data made so far depends on its secrets, so these were carried over: ${carriedOver.join(', ')}.`,
      wroteEnv && 'Keep .env out of version control.',
      !wroteEnv &&
        !given.plansFile &&
        `To use the catalog, set PLANGATE_PLANS_FILE=${plansFile} in .env or the environment.`,
      hasBareSecret() &&
        "JWT_SECRET is set. If it is your application's own, set PLANGATE_JWT_SECRET to another: openssl rand -hex 32",
      `Next: edit ${plansFile}, and run "plangate serve" or start your Nest application.`,
    ];
    return { data: { files, carriedOver }, text: notes.filter(Boolean).join('\n') };
  },
};

/** A secret that is in use stays in use: a new one would sign everybody out, or make stored secrets unreadable. */
function secretsFor(given: PlangateOptions): { line: string; carried?: string }[] {
  return (Object.keys(SECRET_FILES) as (keyof typeof SECRET_FILES)[]).map((name) => {
    const variable = variableOf(name);
    const inUse = name === 'jwtSecret' && given.jwtPrivateKey ? 'jwtPrivateKey' : name;
    if (given[inUse]) return { line: `# ${variableOf(inUse)} comes from the environment.` };
    const kept = readKeptValue(given.dataDir?.trim() ?? SETTINGS.dataDir.fallback, SECRET_FILES[name]);
    return { line: `${PREFIX}${variable}=${kept ?? randomBytes(32).toString('hex')}`, carried: kept && variable };
  });
}

function hasBareSecret(): boolean {
  return configFromEnv().jwtSecret !== configFromEnv({ prefixedOnly: true }).jwtSecret;
}

function writeNew(path: string, content: string, mode: number): boolean {
  if (lstatSync(path, { throwIfNoEntry: false })) return false;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content, { flag: 'wx', mode });
  return true;
}

/** With a `$schema`, by which an editor completes it. */
function catalogText(name: string, destination: string): string {
  const schema = relative(dirname(destination), join(CATALOGS_FOLDER, '../catalog.schema.json')).replaceAll('\\', '/');
  const text = readFileSync(join(CATALOGS_FOLDER, `${name}.json`), 'utf8');
  return text.replace('{', () => `{\n  "$schema": ${JSON.stringify(schema)},`);
}
