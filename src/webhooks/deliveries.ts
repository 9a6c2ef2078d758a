import { Injectable } from '@nestjs/common';
import { notFound, PlangateError } from '../common/index.js';
import { isStorableText, type Page } from '../http/index.js';
import { Database, firstRow, rows, type Transaction } from '../database/index.js';
import { Endpoints, type Owner } from './endpoints.js';
import { TEST_EVENT } from './event-types.js';
import { DELIVERY_VIEW, Outbox, type Message } from './outbox.js';
import type { WebhookDeliveriesQuery, WebhookDeliveryView } from './webhooks.dto.js';

/** An endpoint's log, and the deliveries that its owner asks for. */
@Injectable()
export class Deliveries {
  constructor(
    private readonly database: Database,
    private readonly endpoints: Endpoints,
    private readonly outbox: Outbox,
  ) {}

  async list(owner: Owner, endpointId: string, query: WebhookDeliveriesQuery): Promise<Page<WebhookDeliveryView>> {
    await this.endpoints.read(owner, endpointId);
    const found = await rows<WebhookDeliveryView & { position: string }>(
      this.database.manager,
      `select position, ${DELIVERY_VIEW} from plangate.webhook_deliveries
       where endpoint_id = $1 and ($2::bigint is null or position < $2) and ($3::text is null or status = $3)
       order by position desc limit $4`,
      [endpointId, query.serialPosition(), query.status, query.limit + 1],
    );
    const page = query.pageOf(found, ({ position }) => position);
    return { ...page, data: page.data.map(({ position: _position, ...delivery }) => delivery) };
  }

  sendTest(owner: Owner, endpointId: string): Promise<WebhookDeliveryView> {
    return this.queue(owner, endpointId, () => this.outbox.compose(TEST_EVENT, { webhookId: endpointId }));
  }

  /** As a new delivery of the same event, so the log keeps what happened to the first. */
  resend(owner: Owner, endpointId: string, deliveryId: string): Promise<WebhookDeliveryView> {
    const sql = `
      select event_id as "eventId", type, body, personal_to as "personalTo"
      from plangate.webhook_deliveries where endpoint_id = $1 and id = $2`;
    return this.queue(owner, endpointId, async (tx) => {
      const message = isStorableText(deliveryId) && (await firstRow<Message>(tx, sql, [endpointId, deliveryId]));
      if (!message) throw notFound('delivery');
      return message;
    });
  }

  private queue(
    owner: Owner,
    endpointId: string,
    messageOf: (tx: Transaction) => Message | Promise<Message>,
  ): Promise<WebhookDeliveryView> {
    return this.database.transaction(async (tx) => {
      const { enabled } = await this.endpoints.hold(tx, owner, endpointId);
      if (!enabled) throw new PlangateError('Conflict', 'This webhook is turned off. Turn it on first.');
      return this.outbox.add(tx, endpointId, await messageOf(tx));
    });
  }
}
