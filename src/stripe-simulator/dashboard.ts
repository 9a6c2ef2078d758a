import type Stripe from 'stripe';
import { idOf, type Account, type Reference } from './account.js';
import { setBank } from './engine/cards.js';
import { priceId } from './engine/catalog.js';
import { createCustomer, deleteCustomer } from './engine/customers.js';
import { closeDispute, createRefund, failRefund, openDispute } from './engine/payments.js';
import { restorePayments } from './engine/portal-actions.js';
import { pauseSubscription, resumeSubscription, updateSubscription } from './engine/subscription-changes.js';
import { anchorFor } from './engine/subscription-items.js';
import { cancelSubscription, createSubscription, runningSubscription } from './engine/subscriptions.js';
import { itemOf } from './objects/subscription.js';
import type { Act } from './pages/hosted-pages.js';
import { Refusal } from './refusal.js';
import { newId } from './state.js';

interface SubscriptionOptions {
  quantity?: number;
  trialDays?: number;
  billingMode?: 'classic' | 'flexible';
  /** Sends invoices, due in so many days, rather than charging a card. */
  daysUntilDue?: number;
}

function checkPercent(percentOff: number): void {
  if (!(percentOff > 0 && percentOff <= 100)) throw new Refusal('percentOff must be above 0 and at most 100.');
}

/** Takes a Checkout session, a charge or a payment intent. */
function paymentId(account: Account, payment: Reference): string {
  const session = account.find('checkout', idOf(payment));
  if (session && !session.payment_intent) throw new Refusal('That Checkout session has no one-time payment.');
  return idOf(session?.payment_intent ?? payment);
}

/**
 * What happens at Stripe without your app asking: an operator's edits, and what banks do. Each method resolves once
 * its events have been delivered. A `price` is an id or a lookup key.
 */
export class Dashboard {
  constructor(private readonly act: Act) {}

  createCustomer(
    params: Pick<Stripe.CustomerCreateParams, 'email' | 'name' | 'metadata'> = {},
  ): Promise<Stripe.Customer> {
    return this.act((account) => createCustomer(account, params));
  }

  deleteCustomer(customer: Reference): Promise<Stripe.DeletedCustomer> {
    return this.act((account) => deleteCustomer(account, idOf(customer)));
  }

  createSubscription(
    customer: Reference,
    price: string,
    { quantity, trialDays, billingMode, daysUntilDue }: SubscriptionOptions = {},
  ): Promise<Stripe.Subscription> {
    return this.act(
      (account) =>
        createSubscription(account, {
          customer: idOf(customer),
          items: [{ price: priceId(account, price), quantity }],
          trial_period_days: trialDays,
          billing_mode: billingMode && { type: billingMode },
          collection_method: daysUntilDue === undefined ? undefined : 'send_invoice',
          days_until_due: daysUntilDue,
        }),
      customer,
    );
  }

  updateSubscription(subscription: Reference, params: Stripe.SubscriptionUpdateParams): Promise<Stripe.Subscription> {
    return this.act((account) => updateSubscription(account, idOf(subscription), params), subscription);
  }

  /** Takes a percentage off the subscription's later invoices, for as long as it keeps the discount. */
  async discount(subscription: Reference, percentOff: number): Promise<Stripe.Subscription> {
    checkPercent(percentOff);
    return this.act((account) => {
      const discount = newId('di');
      account.state.discounts[discount] = percentOff;
      return updateSubscription(account, idOf(subscription), { discounts: [{ discount }] });
    }, subscription);
  }

  /** Changes the first item. A change of interval begins a new period. */
  changePrice(
    subscription: Reference,
    price: string,
    proration: Stripe.SubscriptionUpdateParams.ProrationBehavior = 'create_prorations',
  ): Promise<Stripe.Subscription> {
    return this.act((account) => {
      const found = account.get('subscription', subscription);
      const { id, quantity } = itemOf(found);
      const wanted = account.get('price', priceId(account, price), 'price');
      return updateSubscription(account, found.id, {
        items: [{ id, price: wanted.id, quantity }],
        proration_behavior: proration,
        billing_cycle_anchor: anchorFor(found, wanted),
      });
    }, subscription);
  }

  cancelSubscription(subscription: Reference): Promise<Stripe.Subscription> {
    return this.act((account) => cancelSubscription(account, idOf(subscription)), subscription);
  }

  pauseSubscription(subscription: Reference): Promise<Stripe.Subscription> {
    return this.act(
      (account) => pauseSubscription(account, runningSubscription(account, idOf(subscription))),
      subscription,
    );
  }

  resumeSubscription(subscription: Reference): Promise<Stripe.Subscription> {
    return this.act((account) => resumeSubscription(account, idOf(subscription)), subscription);
  }

  /** Sets any status, even one that Stripe has yet to invent, and changes nothing else. */
  forceStatus(subscription: Reference, status: string): Promise<Stripe.Subscription> {
    return this.act((account) => {
      const found = account.get('subscription', subscription);
      return account.changeSubscription(found, () => (found.status = status));
    });
  }

  /** Declines the customer's card from now on. A failed renewal is retried three times, a week apart. */
  failPayments(customer: Reference, { afterLastRetry }: { afterLastRetry?: 'cancel' | 'unpaid' } = {}): Promise<void> {
    return this.act((account) => {
      setBank(account, idOf(customer), 'declined');
      account.state.afterLastRetry[idOf(customer)] = afterLastRetry ?? 'cancel';
    });
  }

  /** From now on the bank asks for 3-D Secure, so a payment succeeds only on a page where the customer is present. */
  requireAuthentication(customer: Reference): Promise<void> {
    return this.act((account) => setBank(account, idOf(customer), 'needs_authentication'));
  }

  /** From now on an invoice that your app charges, as for overage or a top-up, stays open until `settleInvoice`. */
  async payByDebit(customer: Reference): Promise<void> {
    await this.act((account) => account.state.debitedCustomers.push(account.get('customer', customer).id));
  }

  /** Gives the customer a working card, and pays what is owed. */
  restorePayments(customer: Reference): Promise<void> {
    return this.act((account) => restorePayments(account, idOf(customer)), customer);
  }

  /** The discount applies to the first payment. */
  async createPromotionCode(code: string, percentOff: number): Promise<void> {
    checkPercent(percentOff);
    await this.act((account) => (account.state.promotionCodes[code.toUpperCase()] = percentOff));
  }

  /** `payment` is a Checkout session, a charge or a payment intent. Without `amount`, refunds all that is left. */
  refund(payment: Reference, amount?: number): Promise<Stripe.Refund> {
    return this.act((account) => createRefund(account, { charge: paymentId(account, payment), amount }));
  }

  failRefund(refund: Reference): Promise<Stripe.Refund> {
    return this.act((account) => failRefund(account, idOf(refund)));
  }

  /** An `inquiry` is a bank's question, for which no money is withdrawn. */
  dispute(payment: Reference, { inquiry = false } = {}): Promise<Stripe.Dispute> {
    return this.act((account) => openDispute(account, paymentId(account, payment), inquiry));
  }

  closeDispute(dispute: Reference, outcome: 'won' | 'lost' | 'prevented'): Promise<Stripe.Dispute> {
    return this.act((account) => closeDispute(account, idOf(dispute), outcome));
  }
}
