import type Stripe from 'stripe';
import { idOf, type Account, type Reference } from '../account.js';
import { cardOf } from '../objects/payment.js';
import { Refusal } from '../refusal.js';

/** What a bank answers to a charge. */
export type Verdict = 'succeeds' | keyof typeof FAILURES;

export const FAILURES = {
  declined: { code: 'card_declined', decline_code: 'generic_decline', message: 'Your card was declined.' },
  needs_authentication: {
    code: 'authentication_required',
    decline_code: 'authentication_required',
    message: 'Your card was declined. This transaction requires authentication.',
  },
} as const;

const WORKING = '4242';
const DECLINING = '0341';
const AUTHENTICATING = '3184';

/** Stripe's test payment methods that can be attached to a customer, with their last four digits. */
const TEST_CARDS = new Map([
  ['pm_card_visa', WORKING],
  ['pm_card_chargeCustomerFail', DECLINING],
  ['pm_card_authenticationRequired', AUTHENTICATING],
]);

export function cardError(verdict: keyof typeof FAILURES, intent?: Stripe.PaymentIntent): Refusal {
  const { message, ...codes } = FAILURES[verdict];
  return new Refusal(message, { status: 402, type: 'card_error', ...codes, payment_intent: intent });
}

/** Saves a working card, as a customer does on a page of Stripe's. */
export function giveCard(account: Account, customer: Reference): string {
  return account.add('payment_method', cardOf(idOf(customer), WORKING, account.now)).id;
}

/** Each use of a test payment method makes a new one, with an id of its own. */
export function attachCard(account: Account, id: string, customer: string): Stripe.PaymentMethod {
  const last4 = account.livemode ? undefined : TEST_CARDS.get(id);
  if (last4) return account.add('payment_method', cardOf(customer, last4, account.now), 'payment_method.attached');
  const card = account.get('payment_method', id);
  if (card.customer === customer) return card;
  throw new Refusal('That payment method has been detached, or belongs to another customer.');
}

export function detachCard(account: Account, id: string): Stripe.PaymentMethod {
  const card = account.get('payment_method', id);
  if (!card.customer) throw new Refusal('That payment method is not attached to a customer.');
  const holders = [account.find('customer', idOf(card.customer))?.invoice_settings, ...account.all('subscription')];
  for (const holder of holders) {
    if (holder?.default_payment_method === id) holder.default_payment_method = null;
  }
  return account.change(card, 'payment_method.detached', () => (card.customer = null));
}

export function savedCard(account: Account, customer: Reference | null, id: string, param: string): string {
  if (account.get('payment_method', id, param).customer === (customer && idOf(customer))) return id;
  throw new Refusal(`The customer does not have a payment method with the ID ${id}.`, { param });
}

export function defaultCard(account: Account, customer: Reference | null): string | undefined {
  const card = account.find('customer', idOf(customer ?? ''))?.invoice_settings.default_payment_method;
  return card ? idOf(card) : undefined;
}

/** Its own, else the customer's default. */
export function subscriptionCard(account: Account, subscription: Stripe.Subscription): Reference | undefined {
  return subscription.default_payment_method ?? defaultCard(account, subscription.customer);
}

function digitsOf(account: Account, card: Reference | null | undefined): string | undefined {
  return account.find('payment_method', idOf(card ?? ''))?.card?.last4;
}

export function worksUnattended(account: Account, card: Reference | null): boolean {
  return digitsOf(account, card) === WORKING;
}

/** Decides what the bank says to every card of this customer. */
export function setBank(account: Account, customer: string, verdict: Verdict): void {
  const { state } = account;
  const { id } = account.get('customer', customer);
  const listed = (ids: string[], when: Verdict): string[] =>
    ids.filter((each) => each !== id).concat(verdict === when ? id : []);
  state.decliningCustomers = listed(state.decliningCustomers, 'declined');
  state.authenticatingCustomers = listed(state.authenticatingCustomers, 'needs_authentication');
}

/** A customer who is `present` passes 3-D Secure. */
export function verdictFor(
  account: Account,
  customer: Reference | null,
  card: Reference | null | undefined,
  present = false,
): Verdict {
  const id = idOf(customer ?? '');
  const digits = digitsOf(account, card);
  if (digits === DECLINING || account.state.decliningCustomers.includes(id)) return 'declined';
  const challenged = digits === AUTHENTICATING || account.state.authenticatingCustomers.includes(id);
  return challenged && !present ? 'needs_authentication' : 'succeeds';
}
