import type Stripe from 'stripe';
import { readInvoice, stateOf } from '../one-off/invoice-state.js';
import { OneOffInvoice, OVERAGE_MARK, type DraftParams, type LineParams } from '../one-off/one-off-invoice.js';
import { methodOf } from '../one-off/payment-method.js';
import { idOf, latestInvoiceOf, stripeTime } from '../stripe-api.js';
import { invoicePendingMonthly } from '../subscriptions/pending-items.js';
import type { Reading } from '../subscriptions/reading.js';
import { taxBehaviorOf } from '../tax.js';
import type { OverageInvoice } from './overage-invoice.entity.js';

/** Puts one stored invoice on Stripe, in the manner of the subscription. Any step can be repeated. */
export class Issuer {
  private readonly invoice: OneOffInvoice;

  constructor(
    private readonly stripe: Stripe,
    private readonly record: OverageInvoice,
    private readonly reading: Reading,
    private readonly settings: { now: Date; taxCode?: string },
  ) {
    const customer = idOf(reading.subscription.customer);
    const sale = { mark: OVERAGE_MARK, id: record.id, createdAt: record.createdAt, customer };
    this.invoice = new OneOffInvoice(stripe, sale, settings.now);
  }

  async draft(keep: (id: string) => Promise<string | null>): Promise<void> {
    const { subscription } = this.reading;
    const rates = subscription.default_tax_rates?.map(idOf) ?? [];
    // Not its discounts: a fixed amount would come off twice, and a free first month would make all use free.
    const terms: DraftParams = {
      currency: this.record.currency,
      collection_method: subscription.collection_method,
      days_until_due: subscription.days_until_due ?? undefined,
      automatic_tax: { enabled: subscription.automatic_tax.enabled },
      default_tax_rates: rates.length > 0 ? rates : undefined,
    };
    await this.invoice.draft(terms, keep);
  }

  /**
   * Fills, finalises and charges the invoice, as far as that is still to do. `undefined` if the operator deleted it,
   * and `spoilt` if it had a line twice and is now void.
   */
  async collect(id: string): Promise<Stripe.Invoice | 'spoilt' | undefined> {
    const { invoices } = this.stripe.v1;
    let invoice = await readInvoice(this.stripe, id);
    if (invoice?.status === 'draft') invoice = await this.invoice.finalize(invoice, this.lines(), { retries: true });
    if (!invoice || ['paid', 'processing'].includes(stateOf(invoice))) return invoice;
    if (this.record.status === 'pending' && (await this.invoice.repeatsLine(invoice))) {
      if (invoice.status !== 'void') await invoices.voidInvoice(id);
      return 'spoilt';
    }
    if (invoice.status !== 'open' || invoice.collection_method === 'send_invoice') return invoice;

    // Stripe retries a failure by itself, but does not know of the subscription's new card.
    const method = await methodOf(this.stripe, this.reading.subscription);
    const isNew = method !== undefined && method !== idOf(invoice.default_payment_method ?? '');
    if (isNew) await invoices.update(id, { default_payment_method: method });
    return isNew || invoice.attempt_count === 0 ? this.invoice.pay(id) : invoice;
  }

  /** Under Managed Payments Stripe writes the invoices, so the lines go on the subscription's next. */
  async handOver(): Promise<void> {
    const { subscription, item } = this.reading;
    if (item?.price.recurring?.interval === 'year') await invoicePendingMonthly(this.stripe, subscription);
    // A renewal's invoice is a draft for its first hour.
    const latest = latestInvoiceOf(subscription);
    const target = latest?.status === 'draft' ? { invoice: latest.id } : { subscription: subscription.id };
    await this.invoice.handOver(target, this.lines());
  }

  async isHandedOver(): Promise<boolean> {
    return (await this.invoice.items()).length >= this.record.lines.length;
  }

  private lines(): LineParams[] {
    return this.record.lines.map(({ amount, description, meter, start, end }) => ({
      amount,
      currency: this.record.currency,
      description,
      period: { start: stripeTime(start), end: stripeTime(end) },
      tax_behavior: taxBehaviorOf(this.reading.item?.price),
      tax_code: this.settings.taxCode,
      metadata: { plangate_meter: meter },
    }));
  }
}
