import { Injectable } from '@nestjs/common';
import { formatDay, SECOND } from '../../common/index.js';
import { Links } from '../../http/index.js';
import { Events, type Transaction } from '../../database/index.js';
import { defineMail, Mailer } from '../../mail/index.js';
import { ownerEmails } from '../../orgs/index.js';
import type { Standing } from '../../plans/index.js';
import { isoOf } from '../stripe-api.js';
import type { Reading } from './reading.js';

interface PaymentFailed {
  orgName: string;
  /** `null` if the plan has stopped already. */
  graceEndsAt: string | null;
  url: string;
}

const paymentFailed = defineMail('payment-failed', ({ orgName, graceEndsAt, url }: PaymentFailed) => ({
  subject: `A payment for ${orgName} failed`,
  paragraphs: [
    `We could not collect the latest payment for the subscription of ${orgName}.`,
    graceEndsAt
      ? `Your plan goes on until ${formatDay(graceEndsAt)}. Update the payment method before then to keep it.`
      : 'Your plan is suspended, and comes back as soon as the payment is made.',
  ],
  action: { label: 'Update the payment method', url },
  footer: 'Nothing is deleted when a plan stops.',
}));

@Injectable()
export class PaymentWarnings {
  constructor(
    private readonly mailer: Mailer,
    private readonly events: Events,
    private readonly links: Links,
  ) {}

  /** Tells the owners and the host once for each spell of `past_due`, and notes that in the reading's memory. */
  async warnOnce(tx: Transaction, { orgId, slug, row, time }: Standing, reading: Reading): Promise<void> {
    const { memory, arrears } = reading;
    if (memory.pastDueSince === undefined || memory.pastDueSince <= (memory.warnedOf ?? 0)) return;
    memory.warnedOf = memory.pastDueSince;
    const graceEndsAt = reading.entitles && reading.endsAt * SECOND > time ? isoOf(reading.endsAt) : null;
    const data = { orgName: row.name, graceEndsAt, url: this.links.upgrade(slug, null) };
    for (const email of await ownerEmails(tx, orgId)) await this.mailer.send(tx, paymentFailed, email, data);
    await this.events.emit(tx, 'payment.failed', { orgId, invoiceId: arrears.oldest?.id ?? null, graceEndsAt });
  }
}
