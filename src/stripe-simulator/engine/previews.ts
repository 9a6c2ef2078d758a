import type Stripe from 'stripe';
import { Account, copy, DAY, HOUR, idOf } from '../account.js';
import { blankInvoice } from '../objects/invoice.js';
import { nulls } from '../objects/shared.js';
import { Refusal, required } from '../refusal.js';
import { blankState, newId } from '../state.js';
import { createInvoiceItem } from './invoice-items.js';
import { amountDue, pendingItems } from './invoices.js';
import { updateSchedule } from './schedules.js';
import { updateSubscription } from './subscription-changes.js';
import { createSubscription, runningSubscription } from './subscriptions.js';
import { checkTaxable } from './tax.js';
import { runNextTask } from './time.js';

type Params = Stripe.InvoiceCreatePreviewParams;

/** A throwaway account with a copy of one customer and one subscription, so that a preview is the real thing, undone. */
function rehearsal(account: Account, customer: Stripe.Customer, original: Stripe.Subscription | undefined): Account {
  const state = blankState();
  const { product, price, tax_id, payment_method } = account.state.objects;
  Object.assign(state.objects, { product, price: { ...price }, tax_id, payment_method: { ...payment_method } });
  state.settings = { ...account.state.settings, draftHour: false };
  state.discounts = account.state.discounts;
  state.taxBehaviors = account.state.taxBehaviors;
  const { now } = account;
  const scratch = new Account(state, () => new Date(now * 1000));
  Object.assign(scratch.rules, account.rules);
  scratch.add('customer', { ...copy(customer), test_clock: null });
  for (const item of pendingItems(account, customer.id)) scratch.add('invoiceitem', copy(item));
  if (!original) return scratch;
  scratch.add('subscription', { ...copy(original), pending_update: null, test_clock: null });
  if (original.schedule) scratch.add('schedule', copy(account.get('schedule', original.schedule)));
  state.debits[original.id] = account.state.debits[original.id] ?? {};
  return scratch;
}

function check({ subscription, subscription_details: details, schedule, schedule_details: phases }: Params): void {
  if (details && (schedule || phases)) throw new Refusal('subscription_details cannot be used with a schedule.');
  if (phases && subscription) throw new Refusal('schedule_details cannot be used with subscription.');
  if (phases) required(schedule, 'schedule');
  if (details?.proration_date === undefined) return;
  if (!subscription || !(details.items || details.trial_end) || details.proration_behavior === 'none') {
    throw new Refusal('proration_date needs a subscription, items or trial_end, and prorations.', {
      param: 'subscription_details[proration_date]',
    });
  }
}

function rehearse(scratch: Account, customer: Stripe.Customer, id: string | undefined, params: Params): void {
  const { subscription_details: details, automatic_tax, preview_mode: mode } = params;
  for (const { price_data, description, discountable } of params.invoice_items ?? []) {
    const item = createInvoiceItem(scratch, { customer: customer.id, price_data, description, discountable });
    scratch.previewedItems.add(item.id);
  }
  if (id) {
    const subscription = scratch.get('subscription', id);
    if (automatic_tax?.enabled) checkTaxable(scratch, customer);
    if (automatic_tax) subscription.automatic_tax.enabled = automatic_tax.enabled;
    if (details) updateSubscription(scratch, id, details as Stripe.SubscriptionUpdateParams);
    if (params.schedule && params.schedule_details) {
      updateSchedule(scratch, params.schedule, params.schedule_details as Stripe.SubscriptionScheduleUpdateParams);
    }
  } else {
    const wanted = { ...required(details, 'subscription'), customer: customer.id, automatic_tax };
    createSubscription(scratch, wanted as Stripe.SubscriptionCreateParams);
  }
  if (mode === 'recurring') {
    // An ordinary period, without prorations or one-time items.
    Object.assign(scratch.state.objects, { invoice: {}, invoiceitem: {} });
    scratch.get('customer', customer).balance = 0;
  }
  const horizon = scratch.now + 1100 * DAY;
  while (scratch.all('invoice').length === 0 && runNextTask(scratch, horizon, null));
}

/** The invoice that the change would make at once or, if it makes none, the next one. [SDK types: createPreview] */
export function previewInvoice(account: Account, params: Params): Stripe.Invoice {
  check(params);
  const schedule = params.schedule ? account.get('schedule', params.schedule, 'schedule') : undefined;
  const named = params.subscription ?? schedule?.subscription;
  const subscription = named ? runningSubscription(account, idOf(named), 'subscription') : undefined;
  const customer = account.get('customer', required(params.customer ?? subscription?.customer, 'customer'), 'customer');
  if (subscription && subscription.customer !== customer.id)
    throw new Refusal('That subscription is another customer’s.');
  const scratch = rehearsal(account, customer, subscription);
  rehearse(scratch, customer, subscription?.id, params);
  const made = scratch.all('invoice').at(-1);
  if (!made)
    throw new Refusal(`No upcoming invoices for customer: ${customer.id}`, {
      status: 404,
      code: 'invoice_upcoming_none',
    });

  const id = newId('upcoming_in');
  const due = made.status === 'draft' ? amountDue(account, made.total, customer) : made.amount_due;
  const { status, status_transitions, test_clock } = blankInvoice(customer, subscription, 'upcoming', made.created);
  const preview: Stripe.Invoice = {
    ...made,
    ...nulls('effective_at', 'hosted_invoice_url', 'number'),
    id,
    status,
    status_transitions,
    test_clock,
    billing_reason: 'upcoming',
    attempted: false,
    attempt_count: 0,
    amount_paid: 0,
    amount_due: due,
    amount_remaining: due,
    next_payment_attempt: made.due_date ? null : made.created + (made.created > account.now ? HOUR : 0),
    lines: {
      ...made.lines,
      data: made.lines.data.map((line) => ({ ...line, invoice: id })),
      url: `/v1/invoices/${id}/lines`,
    },
  };
  if (account.previews.push(preview) > 100) account.previews.shift();
  return preview;
}
