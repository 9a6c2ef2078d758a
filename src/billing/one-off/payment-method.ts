import type Stripe from 'stripe';
import { idOf, unlessMissing } from '../stripe-api.js';

async function liveCustomer({ v1 }: Stripe, id: string): Promise<Stripe.Customer | undefined> {
  const found = await v1.customers.retrieve(id).catch(unlessMissing);
  return found && !found.deleted ? found : undefined;
}

/** What pays the subscription. An invoice without one knows nothing of the card that was given at Checkout. */
export async function methodOf(stripe: Stripe, subscription: Stripe.Subscription): Promise<string | undefined> {
  const chosen =
    subscription.default_payment_method ??
    (await liveCustomer(stripe, idOf(subscription.customer)))?.invoice_settings.default_payment_method;
  return chosen ? idOf(chosen) : undefined;
}

/** The customer's default, which the portal sets; else a subscription's; else the newest that a Checkout has saved. */
export async function savedMethod(stripe: Stripe, customer: string): Promise<string | undefined> {
  const found = await liveCustomer(stripe, customer);
  if (!found) return undefined;
  const chosen =
    found.invoice_settings.default_payment_method ??
    (await stripe.v1.subscriptions.list({ customer })).data.find(
      (each) => each.default_payment_method && !each.managed_payments?.enabled,
    )?.default_payment_method ??
    (await stripe.v1.customers.listPaymentMethods(customer, { limit: 1 })).data[0];
  return chosen && idOf(chosen);
}
