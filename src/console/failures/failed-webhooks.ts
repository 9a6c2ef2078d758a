import { Injectable } from '@nestjs/common';
import { Audit } from '../../audit/index.js';
import { Clock, notFound, PlangateError } from '../../common/index.js';
import { Database, firstRow, Jobs, rows } from '../../database/index.js';
import { isStorableText, type Page, type PageQuery } from '../../http/index.js';
import { WAKE_ENDPOINT } from '../../webhooks/index.js';
import type { FailureView } from './failure.view.js';
import { withoutSecrets } from './without-secrets.js';

const FAILED = `e.id = d.endpoint_id and d.status <> 'succeeded' and d.attempts <> '[]'`;

const LIST = `
  select d.id, d.position, d.type as name, e.url as "to", e.org_id as "orgId", d.attempts->-1->>'error' as error,
    jsonb_array_length(d.attempts) as attempts, d.next_attempt_at as "nextAttemptAt", d.created_at as "createdAt"
  from plangate.webhook_deliveries d, plangate.webhook_endpoints e
  where ${FAILED} and ($1::bigint is null or d.position < $1) order by d.position desc limit $2`;

const RETRY = `
  update plangate.webhook_deliveries d set status = 'pending', next_attempt_at = $2
  from plangate.webhook_endpoints e where ${FAILED} and d.id = $1
  returning e.id as "endpointId", e.org_id as "orgId", e.enabled`;

type Retried = { endpointId: string; orgId: string | null; enabled: boolean };

/** Deliveries whose last attempt failed, to the operator's endpoints and to customers'. */
@Injectable()
export class FailedWebhooks {
  constructor(
    private readonly database: Database,
    private readonly jobs: Jobs,
    private readonly audit: Audit,
    private readonly clock: Clock,
  ) {}

  async list(query: PageQuery): Promise<Page<FailureView>> {
    const values = [query.serialPosition(), query.limit + 1];
    const found = await rows<FailureView & { position: string; to: string }>(this.database.manager, LIST, values);
    const { data, nextCursor } = query.pageOf(found, ({ position }) => position);
    // A URL's path is often its secret.
    const views = data.map(({ position: _position, to, error, ...delivery }) => ({
      ...delivery,
      to: new URL(to).origin,
      error: withoutSecrets(error),
    }));
    return { data: views, nextCursor };
  }

  retry(id: string): Promise<void> {
    return this.database.transaction(async (tx) => {
      const retried = isStorableText(id) && (await firstRow<Retried>(tx, RETRY, [id, this.clock.now()]));
      if (!retried) throw notFound('failed delivery');
      const { endpointId, orgId, enabled } = retried;
      if (!enabled) throw new PlangateError('Conflict', 'This webhook is turned off. Its owner must turn it on first.');
      await this.jobs.enqueue(tx, WAKE_ENDPOINT, { endpointId });
      const about = { orgId: orgId ?? undefined, targetId: id };
      await this.audit.record(tx, { action: 'webhook.retried', actor: 'operator', ...about });
    });
  }
}
