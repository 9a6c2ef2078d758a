import { Redis } from 'ioredis';
import { explainFailure, StripeApi, StripeSetup } from '../../billing/index.js';
import { codeOf, SECOND } from '../../common/index.js';
import type { Config, Settings } from '../../config/index.js';
import { Links } from '../../http/index.js';
import { mayUseStandIns } from '../../local/index.js';
import { smtpTransport } from '../../mail/index.js';
import type { Catalog } from '../../plans/index.js';
import { fault, ok, reasonOf, skipped, warning, type Finding } from './finding.js';

export async function checkMail(settings: Settings): Promise<Finding[]> {
  const { smtpUrl, mailFrom } = settings;
  if (!smtpUrl) {
    if (mayUseStandIns(settings)) return [skipped('SMTP_URL is not set, so mail goes to the local mailbox.')];
    return [fault('No mail is sent, so nobody can verify an address or reset a password. Set SMTP_URL.')];
  }
  try {
    await (await smtpTransport(smtpUrl)).verify();
  } catch (error) {
    const fix =
      codeOf(error) === 'EAUTH'
        ? 'Check the user and password in SMTP_URL; characters such as @, / and # must be percent-encoded.'
        : 'Check the host and port in SMTP_URL: smtps:// is for port 465, and smtp:// for 587 and 25.';
    return [fault(`${reasonOf(error)} ${fix}`)];
  }
  const unnamed = warning(
    'Mail servers often refuse the default sender. Set MAIL_FROM to an address that you may send from.',
  );
  return [
    ok('The SMTP server accepts the connection. No mail was sent.'),
    ...(mailFrom || mayUseStandIns(settings) ? [] : [unnamed]),
  ];
}

export async function checkRedis({ redisUrl }: Settings): Promise<Finding[]> {
  if (!redisUrl) return [skipped('REDIS_URL is not set, so rate limits are counted in PostgreSQL.')];
  const patience = { connectTimeout: 5 * SECOND, socketTimeout: 5 * SECOND, retryStrategy: null, disconnectTimeout: 0 };
  // The event has the cause; the rejection only says that the connection is closed.
  let cause: unknown;
  const client = new Redis(redisUrl, { lazyConnect: true, ...patience }).on('error', (error) => (cause ??= error));
  try {
    await client.connect();
    await client.ping();
    return [ok('Redis answers.')];
  } catch (error) {
    return [fault(`${reasonOf(cause ?? error)} Check REDIS_URL, or remove it to count rate limits in PostgreSQL.`)];
  } finally {
    client.disconnect();
  }
}

export async function checkStripe(settings: Settings, catalog: Catalog | undefined): Promise<Finding[]> {
  if (!settings.stripeSecretKey) {
    if (mayUseStandIns(settings))
      return [skipped('STRIPE_SECRET_KEY is not set, so billing uses the local simulator.')];
    return [warning('Nobody can pay. To sell plans, set STRIPE_SECRET_KEY and STRIPE_WEBHOOK_SECRET.')];
  }
  if (!catalog) return [skipped('Correct the catalog first.')];
  const config = settings as Config;
  try {
    const problems = await new StripeSetup(new StripeApi(config), catalog, config, new Links(config)).check();
    return problems.length > 0 ? problems.map(fault) : [ok('Prices, portal and webhook events match the catalog.')];
  } catch (error) {
    return [fault(explainFailure(error))];
  }
}
