import Stripe from 'stripe';
import { DAY } from '../../common/index.js';
import { sameRequest } from '../idempotency.js';
import { everyLine, isRefusal, stripeTime, unlessMissing } from '../stripe-api.js';
import { readInvoice, WITH_PAYMENTS } from './invoice-state.js';

/** The metadata by which an invoice and its lines name the record that they bill. */
export const OVERAGE_MARK = 'plangate_overage';
export const TOP_UP_MARK = 'plangate_top_up';

const LINE_MARK = 'plangate_line';

/** A record that was stored before Stripe heard of it. */
export interface Sale {
  mark: string;
  id: string;
  createdAt: Date;
  customer: string;
}

type WithMetadata<Params> = Omit<Params, 'metadata'> & { metadata?: Stripe.MetadataParam };
export type DraftParams = WithMetadata<Stripe.InvoiceCreateParams>;
export type LineParams = WithMetadata<Stripe.InvoiceItemCreateParams>;

/**
 * Bills a sale once, on an invoice of its own. Stripe forgets idempotency keys, so nothing rests on them: the invoice's
 * id is stored while it is an empty draft, each step first looks for its own mark, and Stripe takes an invoice's money
 * only once. Any step can therefore be repeated at any later time.
 */
export class OneOffInvoice {
  private readonly v1: Stripe['v1'];

  constructor(
    private readonly stripe: Stripe,
    private readonly sale: Sale,
    private readonly now: Date,
  ) {
    this.v1 = stripe.v1;
  }

  /** `keep` stores the id unless there is one, and returns what is stored. `undefined` if that is another invoice's. */
  async draft(terms: DraftParams, keep: (id: string) => Promise<string | null>): Promise<Stripe.Invoice | undefined> {
    const { invoices } = this.v1;
    const { customer, mark, id } = this.sale;
    const earlier = await this.marked(invoices.list({ customer, limit: 100 }));
    const params: Stripe.InvoiceCreateParams = {
      ...terms,
      customer,
      // Stripe must not charge a draft that was left behind.
      auto_advance: false,
      pending_invoice_items_behavior: 'exclude',
      metadata: { ...terms.metadata, [mark]: id },
    };
    const invoice =
      earlier.find(({ status }) => status !== 'void') ??
      (await invoices.create(params, sameRequest(this.now, params, earlier.length)));
    if ((await keep(invoice.id)) === invoice.id) return invoice;
    if (invoice.status === 'draft') await invoices.del(invoice.id).catch(unlessMissing);
    return undefined;
  }

  /** Adds the lines that the draft lacks. With `retries`, Stripe goes on collecting it by itself. */
  async finalize(draft: Stripe.Invoice, lines: LineParams[], { retries = false } = {}): Promise<Stripe.Invoice> {
    const target = { invoice: draft.id };
    await this.addLines(target, lines, draft.lines.data.length > 0 ? await this.items(target) : []);
    return this.v1.invoices.finalizeInvoice(draft.id, { auto_advance: retries });
  }

  /** A request that was given up on may add its line just before the invoice is finalised. That must not be paid. */
  async repeatsLine(invoice: Stripe.Invoice): Promise<boolean> {
    const numbers = (await everyLine(this.stripe, invoice)).flatMap(({ metadata }) => metadata[LINE_MARK] ?? []);
    return new Set(numbers).size < numbers.length;
  }

  /** Returns the invoice as the attempt has left it, also after a decline. */
  pay(id: string, method?: string): Promise<Stripe.Invoice | undefined> {
    const params = { payment_method: method, off_session: true, ...WITH_PAYMENTS };
    return this.v1.invoices.pay(id, params).catch((error: unknown) => {
      if (!isRefusal(error) && !(error instanceof Stripe.errors.StripeCardError)) throw error;
      return readInvoice(this.stripe, id);
    });
  }

  /** For where Stripe alone may write invoices: the lines go on a draft of Stripe's, or wait on a subscription. */
  async handOver(target: { invoice: string } | { subscription: string }, lines: LineParams[]): Promise<void> {
    await this.addLines(target, lines, await this.items());
  }

  /** The sale's lines at Stripe, oldest first. */
  items(among: { invoice?: string } = {}): Promise<Stripe.InvoiceItem[]> {
    return this.marked(this.v1.invoiceItems.list({ customer: this.sale.customer, ...among, limit: 100 }));
  }

  private async addLines(target: LineParams, lines: LineParams[], present: Stripe.InvoiceItem[]): Promise<void> {
    const { invoiceItems } = this.v1;
    const { customer, mark, id } = this.sale;
    for (const [index, line] of lines.entries()) {
      const [first, ...repeats] = present.filter(({ metadata }) => metadata?.[LINE_MARK] === `${index}`);
      // A request that had timed out can still arrive after its successor.
      for (const repeat of repeats) await invoiceItems.del(repeat.id);
      if (first) continue;
      const metadata = { ...line.metadata, [mark]: id, [LINE_MARK]: `${index}` };
      const params = { ...line, ...target, customer, metadata };
      await invoiceItems.create(params, sameRequest(this.now, params));
    }
  }

  /** Oldest first. It stops reading where the list becomes older than the sale. */
  private async marked<Item extends Stripe.Invoice | Stripe.InvoiceItem>(pages: AsyncIterable<Item>): Promise<Item[]> {
    const { mark, id, createdAt } = this.sale;
    const found: Item[] = [];
    for await (const item of pages) {
      if (item.metadata?.[mark] === id) found.unshift(item);
      else if (('created' in item ? item.created : item.date) < stripeTime(+createdAt - DAY)) break;
    }
    return found;
  }
}
