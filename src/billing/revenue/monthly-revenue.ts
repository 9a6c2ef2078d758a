import type Stripe from 'stripe';
import { sum, sumOfAmounts } from '../../common/index.js';
import { everyLine, latestInvoiceOf } from '../stripe-api.js';
import { priceOf } from '../subscriptions/arrears.js';

type Item = Stripe.SubscriptionItem;
type Line = Stripe.InvoiceLineItem;

const BILLING = ['active', 'past_due'];
const TIMES_A_MONTH: Record<string, number> = { day: 365 / 12, week: 52 / 12, month: 1, year: 1 / 12 };

/** What is left of a line after its discounts, and the tax that its price includes. */
function netOf(line: Line): number {
  const included = (line.taxes ?? []).filter(({ tax_behavior: behavior }) => behavior === 'inclusive');
  return line.amount - sumOfAmounts(line.discount_amounts) - sumOfAmounts(included);
}

function isWholePeriod({ parent }: Line): boolean {
  return parent?.subscription_item_details?.proration === false;
}

function listPriceOf({ price, quantity = 1 }: Item): number {
  const { divide_by: size = 1, round } = price.transform_quantity ?? {};
  const units = (round === 'down' ? Math.floor : Math.ceil)(quantity / size);
  return (price.unit_amount ?? Number(String(price.unit_amount_decimal ?? 0))) * units;
}

/** A discount on the customer, and a tax rate, show only on invoices. */
function billsListPrices(subscription: Stripe.Subscription): boolean {
  const isPlain = ({ price, discounts }: Item): boolean =>
    price.billing_scheme !== 'tiered' && price.currency === subscription.currency && !discounts?.length;
  return (
    subscription.discounts.length === 0 &&
    subscription.items.data.every(isPlain) &&
    (latestInvoiceOf(subscription)?.lines.data ?? []).every((line) => netOf(line) === line.amount)
  );
}

/** Empty where Stripe refuses, as for a subscription that ends before its next invoice. */
async function nextLinesOf(stripe: Stripe, { id }: Stripe.Subscription): Promise<Line[]> {
  try {
    return await everyLine(stripe, await stripe.v1.invoices.createPreview({ subscription: id }));
  } catch (error) {
    if ([400, 403, 404].includes((error as { statusCode?: number }).statusCode ?? 0)) return [];
    throw error;
  }
}

/** By the first line that bills its price; without one, its list price less what the other lines are reduced by. */
function amountOf(item: Item, lines: Line[]): number {
  const line = lines.find((each) => priceOf(each)?.id === item.price.id);
  if (line?.quantity) return (netOf(line) * (item.quantity ?? 1)) / line.quantity;
  const gross = sumOfAmounts(lines);
  return listPriceOf(item) * (gross > 0 ? sum(lines, netOf) / gross : 1);
}

/**
 * What a subscription's items bill in a month, in minor units, after discounts and before tax. Where that may differ
 * from the list prices, Stripe's preview of the next invoice says it, or else the latest invoice.
 */
export async function monthlyRevenueOf(stripe: Stripe, subscription: Stripe.Subscription): Promise<number> {
  if (!BILLING.includes(subscription.status) || subscription.pause_collection) return 0;
  const invoiced = billsListPrices(subscription)
    ? []
    : [...(await nextLinesOf(stripe, subscription)), ...(latestInvoiceOf(subscription)?.lines.data ?? [])];
  const lines = invoiced.filter(isWholePeriod);
  const monthly = subscription.items.data.map((item) => {
    const { recurring } = item.price;
    if (!recurring || recurring.usage_type === 'metered') return 0;
    return (amountOf(item, lines) * (TIMES_A_MONTH[recurring.interval] ?? 0)) / recurring.interval_count;
  });
  return Math.max(0, sum(monthly, Number));
}
