import { Injectable } from '@nestjs/common';
import { Audit } from '../../audit/index.js';
import { notFound } from '../../common/index.js';
import { Database, firstRow, JOBS_SCHEMA, JOBS_TABLE, rows } from '../../database/index.js';
import type { Page, PageQuery } from '../../http/index.js';
import { Cipher } from '../../secrets/index.js';
import type { FailureView } from './failure.view.js';
import { withoutSecrets } from './without-secrets.js';

/** Mail is a job too, and is listed apart from the others. */
type Kind = 'mail' | 'job';

const FAILED = `t.id = j.task_id and j.last_error is not null and (t.identifier = 'send-mail') = ($1 = 'mail')`;

const LIST = `
  select j.id::text, case $1 when 'mail' then j.payload->>'template' else t.identifier end as name,
    case $1 when 'mail' then j.payload->>'sealed' end as "to", j.payload->>'orgId' as "orgId", j.last_error as error,
    j.attempts, case when j.attempts < j.max_attempts then j.run_at end as "nextAttemptAt", j.created_at as "createdAt"
  from ${JOBS_TABLE} j, ${JOBS_SCHEMA}._private_tasks t
  where ${FAILED} and ($2::bigint is null or j.id < $2) order by j.id desc limit $3`;

// The queue keeps the database's time. A job that was given up gets one more attempt.
const RETRY = `
  update ${JOBS_TABLE} j set run_at = now(), max_attempts = greatest(j.max_attempts, j.attempts + 1)
  from ${JOBS_SCHEMA}._private_tasks t where ${FAILED} and j.id = $2 returning t.identifier as name`;

/** Jobs whose last attempt failed. Of a payload, only a mail's template and recipient and an `orgId` come out. */
@Injectable()
export class FailedJobs {
  constructor(
    private readonly database: Database,
    private readonly cipher: Cipher,
    private readonly audit: Audit,
  ) {}

  async list(kind: Kind, query: PageQuery): Promise<Page<FailureView>> {
    const found = await rows<FailureView>(this.database.manager, LIST, [kind, query.serialPosition(), query.limit + 1]);
    const views = found.map((job) => ({
      ...job,
      to: job.to && this.recipientOf(job.to),
      error: withoutSecrets(job.error),
    }));
    return query.pageOf(views, ({ id }) => id);
  }

  retry(kind: Kind, id: string): Promise<void> {
    return this.database.transaction(async (tx) => {
      const job = /^\d{1,18}$/.test(id) && (await firstRow<{ name: string }>(tx, RETRY, [kind, id]));
      if (!job) throw notFound(`failed ${kind}`);
      await this.audit.record(tx, { action: `${kind}.retried`, actor: 'operator', targetId: id, details: job });
    });
  }

  private recipientOf(sealed: string): string | null {
    try {
      return (JSON.parse(this.cipher.open('mail', sealed)) as { to: string }).to;
    } catch {
      // Sealed under a key that is gone, which is then also why it fails.
      return null;
    }
  }
}
