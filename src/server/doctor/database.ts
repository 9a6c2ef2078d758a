import type { EntityManager } from 'typeorm';
import { lostChoices, modeMismatch } from '../../billing/index.js';
import { systemClock } from '../../common/index.js';
import type { Settings } from '../../config/index.js';
import { rescaledMeters } from '../../credits/index.js';
import {
  connect,
  firstRow,
  HOW_TO_VERIFY,
  migrationState,
  missingRights,
  rows,
  type OwnDataSource,
} from '../../database/index.js';
import { databaseFor, hasEmbeddedPostgres } from '../../local/index.js';
import type { Catalog } from '../../plans/index.js';
import { fault, ok, skipped, warning, type Finding } from './finding.js';

const SERVER = `
  select current_setting('server_version') as version, current_setting('server_encoding') as encoding,
    current_setting('transaction_read_only') = 'on' as "readOnly"`;

const STRAY_PLANS = `
  select plan, count(distinct org_id)::int as organizations, (count(*) - count(org_id))::int as licenses from (
    select g.plan, g.org_id from plangate.plan_grants g join plangate.organizations o on o.id = g.org_id
    where o.deleted_at is null and (g.ends_at is null or g.ends_at > $2)
    union all select plan, null from plangate.licenses where activated_at is null and revoked_at is null
  ) stored where plan <> all($1) group by plan order by plan`;

export async function checkDatabase(settings: Settings, catalog: Catalog | undefined): Promise<Finding[]> {
  if (!settings.databaseUrl && !hasEmbeddedPostgres(settings.dataDir)) {
    return [skipped('DATABASE_URL is not set, so the first start makes an embedded PostgreSQL.')];
  }
  const { url, stop } = await databaseFor(settings);
  try {
    const dataSource = await connect({ databaseUrl: url });
    return await inspect(dataSource, settings, catalog).finally(() => dataSource.destroy());
  } finally {
    await stop();
  }
}

async function inspect(
  dataSource: OwnDataSource,
  settings: Settings,
  catalog: Catalog | undefined,
): Promise<Finding[]> {
  const { manager } = dataSource;
  const server = await firstRow<{ version: string; encoding: string; readOnly: boolean }>(manager, SERVER);
  const missing = await missingRights(manager);
  if (missing.some(({ onlyToMigrate }) => !onlyToMigrate)) {
    return [...transportAdvice(dataSource), ...missing.map(({ message }) => fault(message))];
  }
  const { pending, unknown } = await migrationState(dataSource);
  const findings = [
    ok(`PostgreSQL ${server?.version} answers${pending.length > 0 ? '' : ', and every migration has run'}.`),
    ...transportAdvice(dataSource),
    ...missing.map(({ message }) => (pending.length > 0 ? fault : warning)(message)),
  ];
  if (server?.readOnly) findings.push(fault('It is read-only. Point DATABASE_URL at the primary server.'));
  if (server?.encoding !== 'UTF8') {
    findings.push(
      warning(
        `Its encoding is ${server?.encoding}, which mishandles some names. Use a database made with ENCODING 'UTF8'.`,
      ),
    );
  }
  if (unknown.length > 0) {
    findings.push(warning(`A later version of Plangate has migrated it (${unknown.join(', ')}). Upgrade this one.`));
  }
  if (pending.length > 0) {
    const fix = 'Run "plangate migrate" or start the server, and check again: the stored plans were not checked.';
    findings.push(warning(`Migrations that have not run: ${pending.length}. ${fix}`));
    return findings;
  }
  if (catalog) findings.push(...(await compareWithCatalog(manager, catalog)));
  const mismatch = await modeMismatch(manager, settings.stripeSecretKey);
  if (mismatch) findings.push(fault(mismatch));
  return findings;
}

/** Plain text is ordinary on one machine or a private network, so it gets advice only where the URL asked for more. */
function transportAdvice({ link }: OwnDataSource): Finding[] {
  if (link.warning) return [warning(link.warning)];
  if (link.protection === 'verified')
    return [ok("The connection is encrypted, and the server's certificate is verified.")];
  const advice = `The connection is encrypted, but the server's certificate is not verified. ${HOW_TO_VERIFY}`;
  return link.protection === 'encrypted' ? [warning(advice)] : [];
}

async function compareWithCatalog(manager: EntityManager, catalog: Catalog): Promise<Finding[]> {
  const values = [[...catalog.plansByAnyId.keys()], systemClock.now()];
  const strays = await rows<{ plan: string; organizations: number; licenses: number }>(manager, STRAY_PLANS, values);
  const lost = strays.map(
    ({ plan, organizations, licenses }) =>
      `The catalog lacks the plan "${plan}", so it gives nothing to those who have it (organizations: ${organizations}, unused licenses: ${licenses}). Put it back into the catalog, or move them to another plan.`,
  );
  const rescaled = rescaledMeters(catalog, await rows(manager, 'select id, decimals from plangate.meters'));
  return [...lost, ...(await lostChoices(manager, catalog)), ...rescaled].map(fault);
}
