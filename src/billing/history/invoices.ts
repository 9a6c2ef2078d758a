import { Injectable } from '@nestjs/common';
import type Stripe from 'stripe';
import { invalidField, isoTime, SECOND } from '../../common/index.js';
import type { Page, PageQuery } from '../../http/index.js';
import { StripeCustomers } from '../customers/customers.js';
import { isoOf, StripeApi, unlessMissing } from '../stripe-api.js';
import type { InvoiceView } from './history.views.js';

function invoiceView(invoice: Stripe.Invoice): InvoiceView {
  // The invoice's own period is the one that has just ended.
  const period = invoice.lines.data.toSorted((a, b) => b.period.end - a.period.end)[0]?.period;
  return {
    id: invoice.id,
    number: invoice.number,
    status: invoice.status ?? 'open',
    total: invoice.total,
    amountDue: invoice.amount_due,
    amountPaid: invoice.amount_paid,
    currency: invoice.currency,
    createdAt: isoTime(invoice.created * SECOND),
    periodStart: isoOf(period?.start),
    periodEnd: isoOf(period?.end),
    url: invoice.hosted_invoice_url ?? null,
    pdfUrl: invoice.invoice_pdf ?? null,
  };
}

@Injectable()
export class InvoiceHistory {
  constructor(
    private readonly api: StripeApi,
    private readonly customers: StripeCustomers,
  ) {}

  /** Newest first, from Stripe. */
  page(orgId: string, query: PageQuery): Promise<Page<InvoiceView>> {
    return this.api.use(async (stripe) => {
      const after = query.position(/^in_\w+$/) ?? undefined;
      const customer = (await this.customers.ofOrg(orgId))?.customerId;
      const found: InvoiceView[] = [];
      const collect = async (): Promise<boolean> => {
        for await (const invoice of stripe.v1.invoices.list({ customer, starting_after: after, limit: 100 })) {
          if (invoice.status !== 'draft' && found.push(invoiceView(invoice)) > query.limit) break;
        }
        return true;
      };
      if (customer && !(await collect().catch(unlessMissing)) && after) {
        throw invalidField('cursor', 'must be the nextCursor of an earlier page');
      }
      return query.pageOf(found, ({ id }) => id);
    });
  }
}
