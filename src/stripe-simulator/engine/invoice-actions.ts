import type Stripe from 'stripe';
import { DAY, HOUR, idOf, type Account } from '../account.js';
import { blankInvoice, subscriptionOf } from '../objects/invoice.js';
import { mergeMetadata } from '../objects/shared.js';
import { isBehind } from '../objects/subscription.js';
import { Refusal, required } from '../refusal.js';
import { cardError, giveCard, savedCard, type Verdict } from './cards.js';
import {
  addLines,
  cardFor,
  closeInvoice,
  collect,
  customerOf,
  finalize,
  intentOf,
  markPaid,
  pendingItems,
  stopCollecting,
  type Attempt,
} from './invoices.js';
import { startCharge } from './payments.js';
import { applyPendingUpdate, discardPendingUpdate, waitsFor } from './pending-updates.js';
import { cancelSubscription, checkCollection } from './subscriptions.js';
import { checkTaxable } from './tax.js';

export const INVOICE_PAYERS = ['saved-card', 'new-card', 'fails-authentication'] as const;
export type InvoicePayer = (typeof INVOICE_PAYERS)[number];

function inStatus(account: Account, id: string, ...allowed: string[]): Stripe.Invoice {
  const invoice = account.get('invoice', id);
  if (account.state.processing.includes(id)) throw new Refusal('The invoice has a payment that has yet to clear.');
  if (allowed.includes(invoice.status ?? '')) return invoice;
  throw new Refusal(`The invoice is ${invoice.status}, and must be ${allowed.join(' or ')} for this.`);
}

/** Stripe's own next step, finalising or charging, comes an hour later. */
function setAutoAdvance(account: Account, invoice: Stripe.Invoice, on: boolean | undefined): void {
  if (on === undefined) return;
  if (!on) return stopCollecting(invoice);
  invoice.auto_advance = true;
  if (invoice.status === 'draft') invoice.automatically_finalizes_at ??= account.now + HOUR;
  else if (invoice.status === 'open' && invoice.collection_method === 'charge_automatically') {
    invoice.next_payment_attempt ??= account.now + HOUR;
  }
}

function edit(account: Account, invoice: Stripe.Invoice, params: Stripe.InvoiceUpdateParams): void {
  const card = params.default_payment_method;
  if (card) invoice.default_payment_method = savedCard(account, invoice.customer, card, 'default_payment_method');
  invoice.description = params.description ?? invoice.description;
  invoice.metadata = mergeMetadata(invoice.metadata, params.metadata);
  setAutoAdvance(account, invoice, params.auto_advance);
}

/** By default it leaves pending items out, and does not advance. [SDK types: InvoiceCreateParams] */
export function createInvoice(account: Account, params: Stripe.InvoiceCreateParams): Stripe.Invoice {
  const subscription = params.subscription
    ? account.get('subscription', params.subscription, 'subscription')
    : undefined;
  const customer = account.get('customer', required(params.customer ?? subscription?.customer, 'customer'), 'customer');
  if (subscription && subscription.customer !== customer.id)
    throw new Refusal('That subscription is another customer’s.');
  if (subscription && params.pending_invoice_items_behavior) {
    throw new Refusal('Give only one of subscription and pending_invoice_items_behavior.');
  }
  if (subscription?.managed_payments?.enabled) {
    throw new Refusal('An invoice cannot be created for a subscription that uses Managed Payments.');
  }
  const invoice = blankInvoice(customer, subscription, 'manual', account.now);
  invoice.currency = params.currency?.toLowerCase() ?? invoice.currency;
  invoice.collection_method = params.collection_method ?? 'charge_automatically';
  checkCollection(customer, invoice.collection_method, params.days_until_due);
  if (params.days_until_due !== undefined) invoice.due_date = account.now + params.days_until_due * DAY;
  invoice.automatic_tax.enabled = params.automatic_tax?.enabled ?? invoice.automatic_tax.enabled;
  if (invoice.automatic_tax.enabled) checkTaxable(account, customer);
  edit(account, invoice, { ...params, auto_advance: params.auto_advance ?? false } as Stripe.InvoiceUpdateParams);

  const takes = ({ parent, currency }: Stripe.InvoiceItem): boolean =>
    currency === invoice.currency &&
    (subscription
      ? parent?.subscription_details?.subscription === subscription.id
      : params.pending_invoice_items_behavior === 'include');
  addLines(account, invoice, pendingItems(account, customer.id).filter(takes), []);
  return account.add('invoice', invoice, 'invoice.created');
}

export function updateInvoice(account: Account, id: string, params: Stripe.InvoiceUpdateParams): Stripe.Invoice {
  const invoice = account.get('invoice', id);
  return account.change(invoice, 'invoice.updated', () => edit(account, invoice, params));
}

export function deleteInvoice(account: Account, id: string): Stripe.DeletedInvoice {
  const invoice = inStatus(account, id, 'draft');
  if (invoice.billing_reason !== 'manual') throw new Refusal('An invoice that a subscription made cannot be deleted.');
  for (const item of account.all('invoiceitem')) {
    if (item.invoice === id) account.remove('invoiceitem', item.id);
  }
  account.remove('invoice', id);
  account.emit('invoice.deleted', invoice);
  return { id, object: 'invoice', deleted: true };
}

export function finalizeInvoice(account: Account, id: string, params: { auto_advance?: boolean } = {}): Stripe.Invoice {
  const invoice = inStatus(account, id, 'draft');
  if (invoice.automatic_tax.enabled) checkTaxable(account, customerOf(account, invoice));
  finalize(account, invoice);
  setAutoAdvance(account, invoice, params.auto_advance ?? invoice.auto_advance);
  if (invoice.amount_due === 0) attemptPayment(account, invoice);
  return invoice;
}

/** Once its latest invoice is paid, voided or written off, a subscription is no longer behind. */
function catchUp(account: Account, invoice: Stripe.Invoice): void {
  const subscription = account.find('subscription', subscriptionOf(invoice));
  if (!subscription) return;
  if (invoice.status === 'paid' && waitsFor(account, invoice)) applyPendingUpdate(account, subscription);
  if (!isBehind(subscription) || subscription.latest_invoice !== invoice.id) return;
  if (subscription.status === 'incomplete' && invoice.status === 'void') cancelSubscription(account, subscription.id);
  else account.changeSubscription(subscription, () => (subscription.status = 'active'));
}

export function attemptPayment(account: Account, invoice: Stripe.Invoice, attempt?: Attempt): Verdict {
  const verdict = collect(account, invoice, attempt);
  if (verdict === 'succeeds') catchUp(account, invoice);
  return verdict;
}

/** An attempt made by hand does not move Stripe's own retries. */
function payByHand(account: Account, invoice: Stripe.Invoice, attempt: Attempt): Stripe.Invoice {
  const { attempt_count: count, next_payment_attempt: next } = invoice;
  const verdict = attemptPayment(account, invoice, attempt);
  if (verdict === 'succeeds') return invoice;
  if (count > 0) Object.assign(invoice, { attempt_count: count, next_payment_attempt: next });
  if (verdict === 'declined' || attempt.present) throw cardError(verdict, intentOf(account, invoice));
  throw new Refusal('This payment requires additional action by the customer before it can be completed.', {
    status: 402,
    type: 'card_error',
    code: 'invoice_payment_intent_requires_action',
  });
}

export function payInvoice(account: Account, id: string, params: Stripe.InvoicePayParams): Stripe.Invoice {
  const invoice = inStatus(account, id, 'draft', 'open', 'uncollectible');
  const named = params.payment_method && savedCard(account, invoice.customer, params.payment_method, 'payment_method');
  if (invoice.status === 'draft' && finalizeInvoice(account, id).status === 'paid') return invoice;
  if (params.paid_out_of_band) {
    markPaid(account, invoice);
    catchUp(account, invoice);
    return invoice;
  }
  const card = named || cardFor(account, invoice);
  if (!card) throw new Refusal('There is no default_payment_method set on this customer or invoice.');
  if (!account.state.debitedCustomers.includes(idOf(invoice.customer ?? '')))
    return payByHand(account, invoice, { card });
  // The invoice stays open while its payment intent is `processing`. [SDK types: PaymentIntent.status]
  startCharge(account, intentOf(account, invoice));
  Object.assign(invoice, { attempted: true, next_payment_attempt: null });
  account.state.processing.push(id);
  return invoice;
}

export function settleInvoice(account: Account, id: string, succeeded: boolean): Stripe.Invoice {
  const invoice = account.get('invoice', id);
  if (!account.state.processing.includes(id)) throw new Refusal('This invoice has no payment under way.');
  account.state.processing = account.state.processing.filter((each) => each !== id);
  attemptPayment(account, invoice, { verdict: succeeded ? 'succeeds' : 'declined' });
  return invoice;
}

export function payOnPage(account: Account, id: string, payer: InvoicePayer): Stripe.Invoice {
  const invoice = inStatus(account, id, 'open', 'uncollectible');
  const saved = payer === 'new-card' ? undefined : cardFor(account, invoice);
  const verdict = payer === 'fails-authentication' ? 'needs_authentication' : saved ? undefined : 'succeeds';
  return payByHand(account, invoice, {
    card: saved ?? giveCard(account, idOf(invoice.customer ?? '')),
    present: true,
    verdict,
  });
}

/** Voiding is how a pending update is withdrawn. docs.stripe.com/billing/subscriptions/pending-updates */
export function voidInvoice(account: Account, id: string): Stripe.Invoice {
  const invoice = inStatus(account, id, 'open', 'uncollectible');
  const waiting = waitsFor(account, invoice);
  if (waiting) discardPendingUpdate(account, waiting);
  else {
    closeInvoice(account, invoice, 'void');
    catchUp(account, invoice);
  }
  return invoice;
}

export function markUncollectible(account: Account, id: string): Stripe.Invoice {
  const invoice = inStatus(account, id, 'open');
  closeInvoice(account, invoice, 'uncollectible');
  catchUp(account, invoice);
  return invoice;
}

/** Charges the subscription's open invoices again, oldest first, as after a change of card. */
export function collectArrears(account: Account, subscription: Stripe.Subscription): void {
  if (!isBehind(subscription)) return;
  const owed = account
    .all('invoice')
    .filter((each) => each.status === 'open' && subscriptionOf(each) === subscription.id);
  if (!owed.reverse().every((invoice) => attemptPayment(account, invoice) === 'succeeds')) return;
  account.changeSubscription(subscription, () => (subscription.status = 'active'));
}
