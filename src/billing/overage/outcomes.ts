import { Injectable } from '@nestjs/common';
import type Stripe from 'stripe';
import { Audit } from '../../audit/index.js';
import { Clock, formatMoney, SECOND } from '../../common/index.js';
import { Database, type Transaction } from '../../database/index.js';
import { Links } from '../../http/index.js';
import { defineMail, Mailer } from '../../mail/index.js';
import { ownerEmails } from '../../orgs/index.js';
import { PlanChanges } from '../../plans/index.js';
import { lockCustomer } from '../customers/lock.js';
import { readInvoice, stateOf } from '../one-off/invoice-state.js';
import { StripeApi } from '../stripe-api.js';
import type { BillingChange } from '../sync/findings.js';
import { OverageInvoice, UNSETTLED, type OverageStatus } from './overage-invoice.entity.js';

interface Overdue {
  orgName: string;
  amount: number;
  currency: string;
  url: string;
}

const overdueMail = defineMail('overage-overdue', ({ orgName, amount, currency, url }: Overdue) => ({
  subject: `An invoice for ${orgName} is not paid`,
  paragraphs: [
    `We could not collect ${formatMoney(amount, currency)} for what ${orgName} has used beyond its plan.`,
    'Until that is paid, only what the plan includes can be used.',
  ],
  action: { label: 'Pay the invoice', url },
}));

/** Writes down what has become of an invoice, and pauses overage while one is overdue. */
@Injectable()
export class OverageOutcomes {
  constructor(
    private readonly api: StripeApi,
    private readonly database: Database,
    private readonly planChanges: PlanChanges,
    private readonly mailer: Mailer,
    private readonly links: Links,
    private readonly audit: Audit,
    private readonly clock: Clock,
  ) {}

  /** For an event about any invoice of the organisation. It moves no money. */
  async refresh(orgId: string, stripeId: string): Promise<void> {
    const record = await this.database.manager.findOneBy(OverageInvoice, { orgId, stripeId });
    if (!record || !UNSETTLED.includes(record.status)) return;
    await this.api.use(async (stripe) => {
      const invoice = await readInvoice(stripe, stripeId);
      const isUnderWay = record.status === 'pending' && invoice?.status !== 'paid';
      if (invoice && !isUnderWay) await this.note(record, invoice);
    });
  }

  /** Without an `invoice`, it was deleted as a draft. */
  note(record: OverageInvoice, invoice: Stripe.Invoice | undefined): Promise<BillingChange[]> {
    return this.save(record, invoice ? this.statusOf(invoice) : 'void', invoice);
  }

  save({ id, orgId }: OverageInvoice, status: OverageStatus, invoice?: Stripe.Invoice): Promise<BillingChange[]> {
    return this.database.yieldingTransaction(async (tx) => {
      // All the organisation's, since the pause depends on them together.
      await lockCustomer(tx, orgId);
      const before = (await tx.findOneBy(OverageInvoice, { id }))?.status;
      // What was read earlier may arrive later, but nothing follows a settlement.
      if (!before || before === status || !UNSETTLED.includes(before)) return [];
      await tx.update(
        OverageInvoice,
        { id },
        { status, dueAt: invoice?.due_date ? new Date(invoice.due_date * SECOND) : null },
      );
      if (before === 'overdue' || status === 'overdue')
        await this.pause(tx, orgId, status === 'overdue' ? invoice : undefined);
      const reference = invoice?.id ?? null;
      const details = { before, after: status };
      await this.audit.record(tx, {
        action: 'billing.overage_invoiced',
        orgId,
        targetId: reference ?? undefined,
        details,
      });
      return [{ orgId, kind: 'overage', reference, ...details }];
    });
  }

  private statusOf(invoice: Stripe.Invoice): OverageStatus {
    const { status, due_date: dueDate, collection_method: method } = invoice;
    if (status === 'paid') return 'paid';
    if (status === 'void') return 'void';
    if (status === 'uncollectible') return 'overdue';
    const hasTime = method === 'send_invoice' && (dueDate ?? Infinity) * SECOND > +this.clock.now();
    return hasTime || stateOf(invoice) === 'processing' ? 'open' : 'overdue';
  }

  private async pause(tx: Transaction, orgId: string, unpaid: Stripe.Invoice | undefined): Promise<void> {
    const overdue = await tx.existsBy(OverageInvoice, { orgId, status: 'overdue' });
    const { row, slug } = await this.planChanges.changeSpending(tx, orgId, () => ({ overdue }));
    if (!unpaid || row.deleted) return;
    const url = unpaid.hosted_invoice_url ?? this.links.upgrade(slug, null);
    const data = { orgName: row.name, amount: unpaid.amount_due, currency: unpaid.currency, url };
    for (const email of await ownerEmails(tx, orgId)) await this.mailer.send(tx, overdueMail, email, data);
  }
}
