import type Stripe from 'stripe';
import { sumOfAmounts } from '../../common/index.js';
import { idOf, type Account } from '../account.js';
import { openSession } from '../objects/checkout-session.js';
import { blankInvoice, invoicePaymentOf, pricingOf, type Entry } from '../objects/invoice.js';
import { mergeMetadata, nulls } from '../objects/shared.js';
import { Refusal } from '../refusal.js';
import { cardError, giveCard, verdictFor } from './cards.js';
import { checkManagedPayments, checkSession, readLineItems } from './checkout-rules.js';
import { addressOf, createCustomer, updateCustomer } from './customers.js';
import { addLines, closeInvoice, collect, finalize, markPaid } from './invoices.js';
import { checkChargeable } from './payment-intents.js';
import { chargeOf, openIntent, settleCharge, startCharge } from './payments.js';
import { createSubscription } from './subscriptions.js';
import { addTaxId, taxIdsOf } from './tax.js';

type Session = Stripe.Checkout.Session;
type Params = Stripe.Checkout.SessionCreateParams;

export interface PayOptions {
  /** `delayed` is a bank debit: the Checkout completes unpaid, and `settle` decides it later. */
  method?: 'card' | 'delayed';
  promotionCode?: string;
  /** What the customer enters where the Checkout asks for it. */
  email?: string;
  address?: Stripe.AddressParam;
  /** A VAT number. */
  taxId?: string;
}

export function createCheckout(account: Account, params: Params): Session {
  checkSession(account, params);
  const items = readLineItems(account, params);
  const managed = params.managed_payments?.enabled ?? account.state.settings.managedPayments;
  if (managed) checkManagedPayments(account, params, items);
  const session = openSession(account, params, items, managed);
  if (params.mode === 'payment' && session.amount_total) checkChargeable(account, session.amount_total);
  account.state.checkoutParams[session.id] = params;
  return account.add('checkout', session);
}

function openCheckout(account: Account, id: string): Session {
  const session = account.get('checkout', id);
  if (session.status !== 'open') throw new Refusal(`This Checkout session is ${session.status}, no longer open.`);
  return session;
}

export function expireCheckout(account: Account, id: string): Session {
  const session = openCheckout(account, id);
  session.status = 'expired';
  session.url = null;
  account.emit('checkout.session.expired', session);
  return session;
}

function discountOf(account: Account, session: Session, code: string | undefined): number {
  if (!code) return 0;
  if (!session.allow_promotion_codes) throw new Refusal('This Checkout session takes no promotion codes.');
  const percentOff = account.state.promotionCodes[code.toUpperCase()];
  if (typeof percentOff !== 'number') throw new Refusal('That promotion code is not valid.');
  return percentOff;
}

/** Saves on the customer what they enter, as far as the session allows. */
function takeDetails(account: Account, session: Session, params: Params, options: PayOptions): void {
  session.customer ??= createCustomer(account, { email: params.customer_email }).id;
  const customer = account.get('customer', session.customer, 'customer');
  const asked = session.automatic_tax.enabled || session.billing_address_collection === 'required';
  const saved = !params.customer || session.managed_payments?.enabled || params.customer_update?.address === 'auto';
  const address = options.address ?? (asked && !customer.address ? { country: 'US', postal_code: '10001' } : undefined);
  updateCustomer(account, customer.id, {
    email: customer.email ?? options.email,
    address: saved ? address : undefined,
  });
  if (options.taxId) addTaxId(account, customer.id, { type: 'eu_vat', value: options.taxId });
  session.customer_details = {
    address: address ? addressOf(address) : (customer.address ?? null),
    email: customer.email,
    name: customer.name ?? null,
    tax_exempt: customer.tax_exempt ?? 'none',
    tax_ids: taxIdsOf(account, customer.id).map(({ type, value }) => ({ type, value })),
    ...nulls('business_name', 'individual_name', 'phone'),
  };
}

function oneTimeEntries(account: Account, session: Session, percentOff: number): Entry[] {
  const period = { start: account.now, end: account.now };
  return (session.line_items?.data ?? []).flatMap(
    ({ price, quantity, amount_subtotal: amount, currency, description }) => {
      if (!price || price.recurring) return [];
      const discount = Math.round((amount * percentOff) / 100);
      return [
        {
          amount,
          currency,
          description,
          discount,
          period,
          pricing: pricingOf(price),
          proration: false,
          quantity: quantity ?? 1,
        },
      ];
    },
  );
}

/** The bill for a one-time payment. It becomes an invoice only with `invoice_creation`, and once it is paid. */
function billOf(account: Account, session: Session, percentOff: number): Stripe.Invoice {
  const invoice = blankInvoice(account.get('customer', session.customer ?? ''), undefined, 'manual', account.now);
  invoice.currency = session.currency ?? invoice.currency;
  invoice.automatic_tax.enabled = session.automatic_tax.enabled;
  invoice.description = session.invoice_creation?.invoice_data.description ?? null;
  invoice.metadata = session.invoice_creation?.invoice_data.metadata ?? {};
  addLines(account, invoice, [], oneTimeEntries(account, session, percentOff));
  return invoice;
}

function invoicePayment(account: Account, session: Session): void {
  if (!session.invoice_creation?.enabled || !account.find('customer', idOf(session.customer ?? ''))) return;
  const percentOff = (100 * (session.total_details?.amount_discount ?? 0)) / (session.amount_subtotal || 1);
  const invoice = account.add('invoice', billOf(account, session, percentOff), 'invoice.created');
  finalize(account, invoice, { usesBalance: false });
  if (session.payment_intent) {
    account.add('invoice_payment', invoicePaymentOf(invoice, idOf(session.payment_intent), account.now));
  }
  markPaid(account, invoice);
  session.invoice = invoice.id;
}

function chargeOnce(account: Account, session: Session, params: Params, amount: number, delayed: boolean): void {
  const { metadata, description = null, setup_future_usage: reuse = null } = params.payment_intent_data ?? {};
  const card = giveCard(account, session.customer ?? '');
  // The card is saved only when the session asks for that. docs.stripe.com/payments/save-and-reuse
  if (!reuse) account.get('payment_method', card).customer = null;
  const intent = openIntent(account, {
    amount,
    currency: session.currency ?? 'usd',
    customer: session.customer,
    description,
    metadata: mergeMetadata(null, metadata),
    payment_method: card,
    setup_future_usage: reuse,
  });
  session.payment_intent = intent.id;
  const charge = startCharge(account, intent);
  if (!delayed) settleCharge(account, charge, 'succeeds');
}

/** The card becomes the subscription's default, and not the customer's. */
function subscribe(
  account: Account,
  session: Session,
  params: Params,
  percentOff: number,
  delayed: boolean,
): Stripe.Invoice {
  const customer = idOf(session.customer ?? '');
  const takesCard =
    session.payment_method_collection !== 'if_required' || (percentOff < 100 && session.amount_subtotal);
  const subscription = createSubscription(
    account,
    {
      ...(params.subscription_data as Partial<Stripe.SubscriptionCreateParams>),
      customer,
      automatic_tax: params.automatic_tax,
      default_payment_method: takesCard ? giveCard(account, customer) : undefined,
      items: (params.line_items ?? [])
        .filter(({ price = '' }) => account.get('price', price).recurring)
        .map(({ price, quantity }) => ({ price, quantity })),
    },
    {
      delayed,
      percentOff,
      managed: session.managed_payments?.enabled ?? false,
      extras: oneTimeEntries(account, session, percentOff),
    },
  );
  session.subscription = subscription.id;
  session.invoice = subscription.latest_invoice;
  return account.get('invoice', subscription.latest_invoice ?? '');
}

export function payCheckout(account: Account, id: string, options: PayOptions): Session {
  const session = openCheckout(account, id);
  const params = account.state.checkoutParams[id] ?? {};
  const percentOff = discountOf(account, session, options.promotionCode);
  if (options.taxId && !session.tax_id_collection?.enabled) throw new Refusal('This Checkout session takes no tax id.');
  const costs = percentOff < 100 && Boolean(session.amount_subtotal);
  const byDebit = costs && options.method === 'delayed';
  if (costs && !byDebit && verdictFor(account, session.customer, null, true) === 'declined')
    throw cardError('declined');
  takeDetails(account, session, params, options);

  const subscribing = session.mode === 'subscription';
  const bill = subscribing
    ? subscribe(account, session, params, percentOff, byDebit)
    : billOf(account, session, percentOff);
  const delayed = byDebit && bill.amount_due > 0;
  session.amount_total = bill.total;
  session.total_details = {
    amount_discount: sumOfAmounts(bill.total_discount_amounts),
    amount_shipping: 0,
    amount_tax: sumOfAmounts(bill.total_taxes),
  };
  if (!subscribing && bill.total > 0) chargeOnce(account, session, params, bill.total, delayed);
  if (delayed) account.state.processing.push(id);
  else if (!subscribing) invoicePayment(account, session);
  session.payment_status = delayed ? 'unpaid' : bill.total > 0 ? 'paid' : 'no_payment_required';
  session.status = 'complete';
  session.url = null;
  account.emit('checkout.session.completed', session);
  return session;
}

/** A failed first debit voids the invoice and, as at Stripe, leaves the subscription active. */
export function settleCheckout(account: Account, id: string, succeeded: boolean): Session {
  const session = account.get('checkout', id);
  if (!account.state.processing.includes(id)) throw new Refusal('This Checkout session has no payment under way.');
  account.state.processing = account.state.processing.filter((each) => each !== id);
  const verdict = succeeded ? 'succeeds' : 'declined';
  if (session.invoice) {
    const invoice = account.get('invoice', session.invoice);
    if (collect(account, invoice, { verdict }) !== 'succeeds') closeInvoice(account, invoice, 'void');
  } else {
    settleCharge(account, chargeOf(account, idOf(session.payment_intent ?? '')), verdict);
    if (succeeded) invoicePayment(account, session);
  }
  if (succeeded) session.payment_status = 'paid';
  account.emit(`checkout.session.async_payment_${succeeded ? 'succeeded' : 'failed'}`, session);
  return session;
}
