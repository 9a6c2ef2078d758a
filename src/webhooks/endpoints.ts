import { Injectable } from '@nestjs/common';
import { Audit, type Actor, type AuditAction } from '../audit/index.js';
import { Clock, HOUR, invalidField, later, newId, notFound, PlangateError } from '../common/index.js';
import { isStorableText, type Page, type PageQuery } from '../http/index.js';
import { Outbound } from '../outbound/index.js';
import { Cipher } from '../secrets/index.js';
import { Database, Events, firstRow, lockUntilCommit, rows, type Transaction } from '../database/index.js';
import { OPERATOR_EVENTS } from './event-types.js';
import { newSecret, SECRET_PURPOSE } from './signing.js';
import type { CreateWebhookBody, UpdateWebhookBody, WebhookView, WebhookWithSecretView } from './webhooks.dto.js';

const MAX_ENDPOINTS = 10;
const VIEW = 'id, url, description, events, enabled, created_at as "createdAt"';
const OWNED = '(org_id = $1 or ($1::text is null and org_id is null))';
const READ = `select ${VIEW} from plangate.webhook_endpoints where ${OWNED} and id = $2`;

/** Whose endpoints a request is about, and who asks. `orgId` is `null` for the operator's. */
export interface Owner {
  orgId: string | null;
  actor: Actor;
  /** A path or a query often holds a token, which is not for someone who may only look. */
  seesWholeUrls: boolean;
}

@Injectable()
export class Endpoints {
  constructor(
    private readonly database: Database,
    private readonly outbound: Outbound,
    private readonly cipher: Cipher,
    private readonly audit: Audit,
    private readonly clock: Clock,
    events: Events,
  ) {
    events.during('org.deleted', (tx, { orgId }) =>
      tx.query('delete from plangate.webhook_endpoints where org_id = $1', [orgId]),
    );
    // Whoever registered the account before its address was proven must not go on listening.
    events.during('user.credentials-void', (tx, { userId }) =>
      tx.query('update plangate.webhook_endpoints set enabled = false where url_set_by = $1', [userId]),
    );
  }

  async list(owner: Owner, query: PageQuery): Promise<Page<WebhookView>> {
    const sql = `select ${VIEW} from plangate.webhook_endpoints where ${OWNED} and id > $2 order by id limit $3`;
    const found = await rows<WebhookView>(this.database.manager, sql, [
      owner.orgId,
      query.position() ?? '',
      query.limit + 1,
    ]);
    return query.pageOf(
      found.map((endpoint) => shownTo(owner, endpoint)),
      ({ id }) => id,
    );
  }

  read(owner: Owner, id: string): Promise<WebhookView> {
    return one(this.database.manager, READ, owner, id);
  }

  /** As `read`, and the endpoint cannot be deleted until the transaction ends. */
  hold(tx: Transaction, owner: Owner, id: string): Promise<WebhookView> {
    return one(tx, `${READ} for key share`, owner, id);
  }

  async create(owner: Owner, body: CreateWebhookBody): Promise<WebhookWithSecretView> {
    await this.check(owner, body);
    const secret = newSecret();
    const endpoint = await this.audited(owner, 'webhook.created', async (tx) => {
      await lockUntilCommit(tx, `webhooks:${owner.orgId}`);
      const others = await rows(tx, `select from plangate.webhook_endpoints where ${OWNED}`, [owner.orgId]);
      if (others.length >= MAX_ENDPOINTS) {
        throw new PlangateError('Conflict', `There can be at most ${MAX_ENDPOINTS} webhooks. Delete one first.`);
      }
      const sql = `
        insert into plangate.webhook_endpoints (org_id, id, url, description, events, enabled, sealed_secret, url_set_by, created_at)
        values ($1, $2, $3, $4, $5, true, $6, $7, $8) returning ${VIEW}`;
      const sealed = this.cipher.seal(SECRET_PURPOSE, secret);
      const values = [body.url, body.description, body.events, sealed, userIdOf(owner), this.clock.now()];
      return one(tx, sql, owner, newId('whk'), values);
    });
    return { ...endpoint, secret };
  }

  async update(owner: Owner, id: string, body: UpdateWebhookBody): Promise<WebhookView> {
    await this.check(owner, body);
    const { url, enabled, description, events } = body;
    const sql = `
      update plangate.webhook_endpoints
      set url = coalesce($3, url), url_set_by = case when $3 <> url then $4 else url_set_by end,
        enabled = coalesce($5, enabled), description = case when $6 then $7 else description end,
        events = case when $8 then $9 else events end
      where ${OWNED} and id = $2 returning ${VIEW}`;
    const values = [
      url,
      userIdOf(owner),
      enabled,
      description !== undefined,
      description,
      events !== undefined,
      events,
    ];
    return this.audited(owner, 'webhook.updated', (tx) => one(tx, sql, owner, id, values));
  }

  async rotateSecret(owner: Owner, id: string, overlapHours: number): Promise<WebhookWithSecretView> {
    const secret = newSecret();
    const sql = `
      update plangate.webhook_endpoints set sealed_secret = $3, sealed_former_secret = sealed_secret, former_secret_ends_at = $4
      where ${OWNED} and id = $2 returning ${VIEW}`;
    const values = [this.cipher.seal(SECRET_PURPOSE, secret), later(this.clock.now(), overlapHours * HOUR)];
    return {
      ...(await this.audited(owner, 'webhook.secret-rotated', (tx) => one(tx, sql, owner, id, values))),
      secret,
    };
  }

  async delete(owner: Owner, id: string): Promise<void> {
    const sql = `delete from plangate.webhook_endpoints where ${OWNED} and id = $2 returning ${VIEW}`;
    await this.audited(owner, 'webhook.deleted', (tx) => one(tx, sql, owner, id));
  }

  private async check({ orgId }: Owner, { url, events }: UpdateWebhookBody): Promise<void> {
    const reserved = events?.find((type) => OPERATOR_EVENTS.includes(type));
    if (orgId !== null && reserved) {
      throw invalidField('events', `must not include ${reserved}, which only the operator's endpoints get`);
    }
    if (url !== undefined) await this.outbound.check('url', url, { trusted: orgId === null });
  }

  private audited(
    owner: Owner,
    action: AuditAction,
    work: (tx: Transaction) => Promise<WebhookView>,
  ): Promise<WebhookView> {
    return this.database.transaction(async (tx) => {
      const endpoint = await work(tx);
      // Only the host: a path or a query often holds a token.
      const details = { host: new URL(endpoint.url).host, enabled: endpoint.enabled };
      const { actor, orgId } = owner;
      await this.audit.record(tx, { action, actor, orgId: orgId ?? undefined, targetId: endpoint.id, details });
      return endpoint;
    });
  }
}

function userIdOf({ actor }: Owner): string | null {
  return typeof actor === 'object' ? actor.id : null;
}

async function one(tx: Transaction, sql: string, owner: Owner, id: string, more: unknown[] = []): Promise<WebhookView> {
  const endpoint = isStorableText(id) && (await firstRow<WebhookView>(tx, sql, [owner.orgId, id, ...more]));
  if (!endpoint) throw notFound('webhook');
  return shownTo(owner, endpoint);
}

function shownTo({ seesWholeUrls }: Owner, endpoint: WebhookView): WebhookView {
  return seesWholeUrls ? endpoint : { ...endpoint, url: new URL(endpoint.url).origin };
}
