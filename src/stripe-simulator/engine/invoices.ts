import type Stripe from 'stripe';
import { sum, sumOfAmounts } from '../../common/index.js';
import { DAY, HOUR, idOf, type Account } from '../account.js';
import {
  blankInvoice,
  entryOf,
  invoiceItemOf,
  invoiceLine,
  invoicePaymentOf,
  subscriptionOf,
  type Entry,
} from '../objects/invoice.js';
import { defaultCard, verdictFor, type Verdict } from './cards.js';
import { awaitAuthentication, cancelIntent, openIntent, settleCharge, startCharge } from './payments.js';
import { taxOn } from './tax.js';

const RETRY_AFTER = 7 * DAY;
const ATTEMPTS = 4;

export function customerOf(account: Account, { customer }: Stripe.Invoice | Stripe.Subscription): Stripe.Customer {
  return account.get('customer', customer ?? '', 'customer');
}

/**
 * The items that wait for an invoice, oldest first. A subscription's invoice takes its own and those that name no
 * subscription. [SDK types: InvoiceItemCreateParams.subscription]
 */
export function pendingItems(account: Account, customer: string, subscription?: string): Stripe.InvoiceItem[] {
  const belongs = ({ parent }: Stripe.InvoiceItem): boolean =>
    !subscription || !parent || parent.subscription_details?.subscription === subscription;
  return account
    .all('invoiceitem')
    .filter((item) => item.customer === customer && !item.invoice && belongs(item))
    .reverse();
}

export function holdEntries(account: Account, subscription: Stripe.Subscription, entries: Entry[]): void {
  for (const entry of entries) {
    account.add('invoiceitem', invoiceItemOf(customerOf(account, subscription), entry, account.now));
  }
}

function taxBehaviorOf(account: Account, { pricing, parent }: Stripe.InvoiceLineItem): string | null | undefined {
  const stated = account.state.taxBehaviors[parent?.invoice_item_details?.invoice_item ?? ''];
  return stated ?? account.find('price', idOf(pricing?.price_details?.price ?? ''))?.tax_behavior;
}

/** Works out a draft's discounts, tax and totals from its lines. */
export function addUp(account: Account, invoice: Stripe.Invoice): void {
  const lines = invoice.lines.data;
  const discountOn = (line: Stripe.InvoiceLineItem): number => line.discount_amounts?.[0]?.amount ?? 0;
  if (invoice.automatic_tax.enabled) {
    invoice.automatic_tax.status = 'complete';
    const customer = customerOf(account, invoice);
    for (const line of lines) {
      const amount = line.amount - discountOn(line);
      line.taxes = [taxOn(account, customer, { ...line, amount, behavior: taxBehaviorOf(account, line) })];
    }
  }
  const taxes = lines.flatMap((line) => line.taxes ?? []);
  const groups = ['exclusive', 'inclusive'].map((behavior) => taxes.filter((tax) => tax.tax_behavior === behavior));
  const totals = groups
    .filter((group) => group.length > 0)
    .map((group) => ({
      ...(group[0] as Stripe.Invoice.TotalTax),
      amount: sumOfAmounts(group),
      taxable_amount: sum(group, (tax) => tax.taxable_amount ?? 0),
    }));
  const taxOf = (behavior: string): number => totals.find((tax) => tax.tax_behavior === behavior)?.amount ?? 0;
  const discount = sum(lines, discountOn);
  invoice.total_taxes = totals;
  invoice.total_discount_amounts = discount ? [{ amount: discount, discount: 'di_simulated' }] : [];
  invoice.subtotal = sumOfAmounts(lines);
  invoice.subtotal_excluding_tax = invoice.subtotal - taxOf('inclusive');
  invoice.total_excluding_tax = invoice.subtotal_excluding_tax - discount;
  invoice.total = invoice.subtotal - discount + taxOf('exclusive');
  invoice.amount_due = invoice.amount_remaining = Math.max(invoice.total, 0);
}

export function percentOffOf(account: Account, subscription: Stripe.Subscription | undefined): number {
  return account.state.discounts[idOf(subscription?.discounts[0] ?? '')] ?? 0;
}

/** A subscription's discount also lowers the discountable items on its invoices. [SDK types: InvoiceItem.discountable] */
export function addLines(account: Account, invoice: Stripe.Invoice, items: Stripe.InvoiceItem[], more: Entry[]): void {
  const percentOff = percentOffOf(account, account.find('subscription', subscriptionOf(invoice)));
  for (const item of items) item.invoice = invoice.id;
  for (const entry of [...items.map(entryOf), ...more]) {
    const discount = entry.discountable ? Math.round((entry.amount * percentOff) / 100) : entry.discount;
    invoice.lines.data.push(invoiceLine(invoice.id, { ...entry, discount }));
  }
  addUp(account, invoice);
}

/** The subscription's next invoice as a draft, with the items that were waiting unless it is to stand `alone`. */
export function draftFor(
  account: Account,
  subscription: Stripe.Subscription,
  reason: Stripe.Invoice.BillingReason,
  entries: Entry[],
  alone = false,
): Stripe.Invoice {
  const customer = customerOf(account, subscription);
  const invoice = blankInvoice(customer, subscription, reason, account.now);
  const waiting = pendingItems(account, customer.id, subscription.id).filter(
    ({ id }) => !alone || account.previewedItems.has(id),
  );
  addLines(
    account,
    invoice,
    waiting.filter(({ currency }) => currency === invoice.currency),
    entries,
  );
  if (subscription.days_until_due !== null) invoice.due_date = account.now + subscription.days_until_due * DAY;
  subscription.latest_invoice = invoice.id;
  return account.add('invoice', invoice, 'invoice.created');
}

/**
 * The customer's balance is applied. What is left goes back on the balance if it is a credit, or less than the minimum
 * charge. [SDK types: Invoice.amount_due, Customer.balance]
 */
export function amountDue({ rules }: Account, total: number, { balance }: Stripe.Customer): number {
  return total + balance < rules.minimumCharge ? 0 : total + balance;
}

export function finalize(account: Account, invoice: Stripe.Invoice, { usesBalance = true } = {}): Stripe.Invoice {
  const customer = customerOf(account, invoice);
  addUp(account, invoice);
  if (usesBalance) invoice.amount_due = invoice.amount_remaining = amountDue(account, invoice.total, customer);
  invoice.starting_balance = customer.balance;
  invoice.ending_balance = customer.balance += invoice.total - invoice.amount_due;
  customer.currency ??= invoice.currency;
  invoice.customer_address = customer.address ?? null;
  invoice.customer_email = customer.email;
  invoice.customer_name = customer.name ?? null;
  invoice.status = 'open';
  invoice.number = `SIM-${String(Object.keys(account.state.objects.invoice).indexOf(invoice.id) + 1).padStart(4, '0')}`;
  invoice.hosted_invoice_url = `${account.url}/invoice/${invoice.id}`;
  invoice.automatically_finalizes_at = null;
  invoice.effective_at = invoice.status_transitions.finalized_at = account.now;
  account.emit('invoice.finalized', invoice);
  return invoice;
}

export function stopCollecting(invoice: Stripe.Invoice): void {
  invoice.auto_advance = false;
  invoice.next_payment_attempt = invoice.automatically_finalizes_at = null;
}

function paymentOf(account: Account, { id }: Stripe.Invoice): Stripe.InvoicePayment | undefined {
  return account.all('invoice_payment').find(({ invoice }) => invoice === id);
}

/** All attempts at one invoice share a payment intent. */
export function intentOf(account: Account, invoice: Stripe.Invoice): Stripe.PaymentIntent {
  const known = paymentOf(account, invoice)?.payment.payment_intent;
  if (known) return account.get('payment_intent', known);
  const { amount_due: amount, currency, customer } = invoice;
  const intent = openIntent(account, { amount, currency, customer });
  account.add('invoice_payment', invoicePaymentOf(invoice, intent.id, account.now));
  return intent;
}

/** Voiding gives the customer back the balance that the invoice had used. */
export function closeInvoice(account: Account, invoice: Stripe.Invoice, status: 'void' | 'uncollectible'): void {
  invoice.status = status;
  stopCollecting(invoice);
  invoice.status_transitions[status === 'void' ? 'voided_at' : 'marked_uncollectible_at'] = account.now;
  if (status === 'void') {
    const customer = account.find('customer', idOf(invoice.customer ?? ''));
    if (customer) customer.balance += invoice.starting_balance - (invoice.ending_balance ?? 0);
    const payment = paymentOf(account, invoice);
    if (payment) {
      payment.status = 'canceled';
      cancelIntent(account, intentOf(account, invoice));
    }
  }
  account.emit(status === 'void' ? 'invoice.voided' : 'invoice.marked_uncollectible', invoice);
}

export function markPaid(account: Account, invoice: Stripe.Invoice): void {
  invoice.status = 'paid';
  stopCollecting(invoice);
  invoice.amount_paid = invoice.amount_due;
  invoice.amount_remaining = 0;
  invoice.status_transitions.paid_at = account.now;
  const payment = paymentOf(account, invoice);
  if (payment) Object.assign(payment, { status: 'paid', amount_paid: invoice.amount_due });
  account.emit('invoice.paid', invoice);
}

/** Its own, else its subscription's, else the customer's default. [SDK types: Invoice.default_payment_method] */
export function cardFor(account: Account, invoice: Stripe.Invoice): string | undefined {
  const card =
    invoice.default_payment_method ?? account.find('subscription', subscriptionOf(invoice))?.default_payment_method;
  return card ? idOf(card) : defaultCard(account, invoice.customer);
}

export interface Attempt {
  card?: string;
  present?: boolean;
  /** The answer, where it does not come from the card. */
  verdict?: Verdict;
}

/** Tries to take an open invoice's money. */
export function collect(account: Account, invoice: Stripe.Invoice, attempt: Attempt = {}): Verdict {
  const { card = cardFor(account, invoice), present } = attempt;
  let verdict: Verdict = 'succeeds';
  invoice.attempted = true;
  if (invoice.amount_due > 0) {
    verdict = attempt.verdict ?? (card ? verdictFor(account, invoice.customer, card, present) : 'declined');
    invoice.attempt_count += 1;
    const intent = intentOf(account, invoice);
    intent.payment_method = card ?? null;
    if (verdict === 'needs_authentication') awaitAuthentication(account, intent);
    else if (intent.status === 'processing')
      settleCharge(account, account.get('charge', intent.latest_charge ?? ''), verdict);
    else if (card || attempt.verdict) settleCharge(account, startCharge(account, intent), verdict);
  }
  if (verdict === 'succeeds') {
    markPaid(account, invoice);
    account.emit('invoice.payment_succeeded', invoice);
    return verdict;
  }
  const retries =
    invoice.auto_advance !== false &&
    invoice.collection_method === 'charge_automatically' &&
    invoice.billing_reason !== 'subscription_create' &&
    invoice.attempt_count < ATTEMPTS;
  invoice.next_payment_attempt = retries ? account.now + RETRY_AFTER : null;
  account.emit('invoice.payment_failed', invoice);
  if (verdict === 'needs_authentication') account.emit('invoice.payment_action_required', invoice);
  return verdict;
}

/** Finalises a draft and charges it, unless it is sent or collection is paused. Gives the verdict if it was charged. */
export function advanceDraft(account: Account, invoice: Stripe.Invoice, attempt?: Attempt): Verdict | undefined {
  const subscription = account.find('subscription', subscriptionOf(invoice));
  const paused = subscription?.pause_collection?.behavior;
  if (paused !== 'keep_as_draft') finalize(account, invoice);
  if (paused === 'keep_as_draft' || subscription?.status === 'unpaid') stopCollecting(invoice);
  else if (paused) closeInvoice(account, invoice, paused === 'void' ? 'void' : 'uncollectible');
  else if (invoice.collection_method !== 'send_invoice' || invoice.amount_due === 0) {
    return collect(account, invoice, attempt);
  }
  return undefined;
}

/** A subscription's status follows the payment of its latest invoice. */
export function follow(account: Account, subscription: Stripe.Subscription, verdict: Verdict | undefined): void {
  if (!verdict || !['active', 'past_due'].includes(subscription.status)) return;
  subscription.status = verdict === 'succeeds' ? 'active' : account.rules.statusWhenUnpaid;
}

/** Invoices a running subscription. A renewal's invoice may first be a draft for an hour. */
export function bill(
  account: Account,
  subscription: Stripe.Subscription,
  reason: Stripe.Invoice.BillingReason,
  entries: Entry[],
): void {
  const invoice = draftFor(account, subscription, reason, entries);
  const waits = reason === 'subscription_cycle' && (account.state.settings.draftHour || subscription.test_clock);
  if (waits) invoice.automatically_finalizes_at = account.now + HOUR;
  else follow(account, subscription, advanceDraft(account, invoice));
}
