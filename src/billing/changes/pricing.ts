// Every amount here is from Stripe's own preview: Plangate prorates no time itself.
import type Stripe from 'stripe';
import { isoTime, SECOND, sumOfAmounts } from '../../common/index.js';
import { intervalOf } from '../catalog/selection.js';
import { everyLine, idOf } from '../stripe-api.js';
import { offsetForVacated, withPaidSeats } from '../subscriptions/paid-seats.js';
import { pendingItems } from '../subscriptions/pending-items.js';
import { scheduleOf } from '../subscriptions/waiting.js';
import { taxBehaviorOf } from '../tax.js';
import type { QuoteLineView, QuoteView } from './changes.dto.js';
import { itemChanges } from './items.js';
import type { Proposal } from './proposal.js';
import { phasesOf } from './schedules.js';

type UpgradeParams = Stripe.InvoiceCreatePreviewParams.SubscriptionDetails & Stripe.SubscriptionUpdateParams;
type Line = Stripe.InvoiceLineItem;

interface Preview {
  lines: Line[];
  total: number;
  /** The customer's, before this invoice. A credit is negative. */
  balance: number;
  amountDue: number;
}

/** What the invoice of an upgrade consists of, by which a confirmation knows it again. */
export interface Sums extends Pick<Preview, 'balance' | 'amountDue'> {
  charges: number;
  credits: number;
  /** What cancels the credit for seats that stay paid for or, if negative, the charge for taking them again. */
  withheld: number;
  /** What was waiting to be invoiced, and would now wait a year. It gets an invoice in a month. */
  deferred: number;
}

export type Figures = Omit<QuoteView, 'quote' | 'plan' | 'interval' | 'step' | 'addons' | 'expiresAt'>;

const NEW_PERIOD = { billing_cycle_anchor: { type: 'now' } } as const;

/** What comes on top of the lines' amounts, by Stripe Tax or by a tax rate. */
function addedTax(lines: Line[]): number {
  return sumOfAmounts(
    lines.flatMap(({ taxes }) => taxes ?? []).filter(({ tax_behavior: behavior }) => behavior === 'exclusive'),
  );
}

function invoiceItemOf({ parent }: Line): string {
  return parent?.invoice_item_details?.invoice_item ?? parent?.subscription_item_details?.invoice_item ?? '';
}

function without(whole: Preview, invoiceItems: string[], balance = whole.balance): Preview {
  const gone = whole.lines.filter((line) => invoiceItems.includes(invoiceItemOf(line)));
  if (gone.length === 0 && balance === whole.balance) return whole;
  const total =
    whole.total -
    sumOfAmounts(gone) +
    sumOfAmounts(gone.flatMap((line) => line.discount_amounts ?? [])) -
    addedTax(gone);
  const lines = whole.lines.filter((line) => !gone.includes(line));
  return { lines, total, balance, amountDue: Math.max(0, total + balance) };
}

/** The same for the preview and the update. `at` is the second from which both prorate. */
export function upgradeParams({ reading, lines, changesInterval }: Proposal, at: number): UpgradeParams {
  const shared = {
    items: itemChanges(reading, withPaidSeats(reading, lines)),
    proration_behavior: 'always_invoice',
  } as const;
  if (reading.status === 'trialing') return { ...shared, trial_end: 'now' };
  // Flexible billing begins no new period by itself, and Stripe takes no proration date along with one.
  return changesInterval ? { ...shared, ...NEW_PERIOD } : { ...shared, proration_date: at };
}

/** An amount on an upgrade's invoice, taxed like the plan. It corrects a proration, which has had its discount. */
export function adjustment(
  { reading: { subscription, item } }: Proposal,
  amount: number,
): Pick<Stripe.SubscriptionUpdateParams.AddInvoiceItem, 'price_data' | 'discountable'> {
  const price = { currency: subscription.currency, product: idOf(item.price.product), unit_amount: amount };
  return { price_data: { ...price, tax_behavior: taxBehaviorOf(item.price) }, discountable: false };
}

async function preview(stripe: Stripe, params: Stripe.InvoiceCreatePreviewParams): Promise<Preview> {
  const invoice = await stripe.v1.invoices.createPreview(params);
  const { total, starting_balance: balance, amount_due: amountDue } = invoice;
  return { lines: await everyLine(stripe, invoice), total, balance, amountDue };
}

interface UpgradePreview extends Preview, Pick<Sums, 'withheld' | 'deferred'> {
  /** The invoice items that were waiting, such as new seats, and that this invoice collects. */
  takesAlong: string[];
}

async function previewUpgrade(stripe: Stripe, proposal: Proposal, at: number, withheld = 0): Promise<UpgradePreview> {
  const { subscription } = proposal.reading;
  const description = 'Seats that were given up, and stay paid for in this period';
  const whole = await preview(stripe, {
    subscription: subscription.id,
    subscription_details: upgradeParams(proposal, at),
    invoice_items: withheld ? [{ ...adjustment(proposal, withheld), description }] : undefined,
  });
  const pending = await pendingItems(stripe, subscription);
  const shown = whole.lines.map(invoiceItemOf).filter((item) => pending.some((each) => each.id === item));
  if (subscription.billing_mode.type === 'classic') return { ...whole, withheld, deferred: 0, takesAlong: shown };
  // In flexible billing a preview has them, and the invoice of a pending update does not.
  const own = without(whole, shown);
  const beginsYear = proposal.changesInterval && proposal.wanted.interval === 'year';
  return { ...own, withheld, deferred: beginsYear ? Math.max(0, whole.total - own.total) : 0, takesAlong: [] };
}

/** With the credit for vacated seats withheld. Otherwise add, spend, remove and upgrade would be nearly free. */
async function quoteUpgrade(stripe: Stripe, proposal: Proposal, at: number): Promise<UpgradePreview> {
  const plain = await previewUpgrade(stripe, proposal, at);
  const withheld = offsetForVacated(proposal.reading, proposal.lines, ownLines(plain));
  return withheld ? previewUpgrade(stripe, proposal, at, withheld) : plain;
}

/** The prorations and periods that the upgrade itself makes. */
function ownLines({ lines, takesAlong }: UpgradePreview): Line[] {
  return lines.filter((line) => line.parent?.subscription_item_details && !takesAlong.includes(invoiceItemOf(line)));
}

/** One whole period of the wanted items, with whatever else waits to be invoiced. */
function previewPeriod(stripe: Stripe, proposal: Proposal): Promise<Preview> {
  const { reading, wanted } = proposal;
  const lines = proposal.later ?? proposal.lines;
  const changesInterval = proposal.changesInterval || wanted.interval !== intervalOf(reading.item.price);
  const schedule = scheduleOf(reading.subscription);
  if (schedule) {
    const phases = phasesOf(schedule, reading, { interval: wanted.interval, lines });
    return preview(stripe, { schedule: schedule.id, schedule_details: { phases, proration_behavior: 'none' } });
  }
  const anew = changesInterval && reading.status !== 'trialing';
  return preview(stripe, {
    subscription: reading.subscription.id,
    subscription_details: { items: itemChanges(reading, lines), proration_behavior: 'none', ...(anew && NEW_PERIOD) },
  });
}

function sumsOf({ lines, balance, amountDue, withheld, deferred }: UpgradePreview): Sums {
  const charges = sumOfAmounts(lines.filter(({ amount }) => amount > 0));
  return { charges, credits: sumOfAmounts(lines) - charges, withheld, deferred, balance, amountDue };
}

/** What a quoted upgrade comes to now. */
export async function upgradeSums(stripe: Stripe, proposal: Proposal, at: number, quoted: Sums): Promise<Sums> {
  return sumsOf(await previewUpgrade(stripe, proposal, at, quoted.withheld));
}

/** They add up to the amount due. */
function linesShown({ lines, total, amountDue }: Preview): QuoteLineView[] {
  const tax = addedTax(lines);
  const adjustments = [
    { description: 'Discount', amount: total - tax - sumOfAmounts(lines) },
    { description: 'Tax', amount: tax },
    { description: total < 0 ? 'Kept as credit for later invoices' : 'Account balance', amount: amountDue - total },
  ];
  return [
    ...lines.map(({ description, amount }) => ({ description: description ?? '', amount })),
    ...adjustments.filter(({ amount }) => amount !== 0),
  ];
}

function aMonthAfter(seconds: number): number {
  const [from, date] = [new Date(seconds * SECOND), new Date(seconds * SECOND)];
  date.setUTCMonth(date.getUTCMonth() + 1);
  if (date.getUTCDate() !== from.getUTCDate()) date.setUTCDate(0);
  return +date;
}

async function nextInvoiceOf(
  stripe: Stripe,
  proposal: Proposal,
  at: number,
  upgrade: UpgradePreview | undefined,
): Promise<Figures['nextInvoice']> {
  const { subscription, item, cancelAt } = proposal.reading;
  const balance = upgrade ? upgrade.balance + upgrade.total - upgrade.amountDue : 0;
  if (upgrade?.deferred) return { amount: Math.max(0, upgrade.deferred + balance), date: isoTime(aMonthAfter(at)) };

  const charged = upgrade ? ownLines(upgrade).filter(({ amount }) => amount > 0) : [];
  const renewal = charged.length > 0 ? Math.max(...charged.map(({ period }) => period.end)) : item.current_period_end;
  if (subscription.cancel_at_period_end || (cancelAt ?? Infinity) <= renewal) return null;
  const period = await previewPeriod(stripe, proposal);
  const { amountDue } = upgrade ? without(period, upgrade.takesAlong, balance) : period;
  return { amount: amountDue, date: isoTime(renewal * SECOND) };
}

export async function priceProposal(
  stripe: Stripe,
  proposal: Proposal,
  at: number,
): Promise<{ figures: Figures; sums?: Sums }> {
  const { kind, reading } = proposal;
  const { subscription, item } = reading;
  const upgrade = kind === 'upgrade' ? await quoteUpgrade(stripe, proposal, at) : undefined;
  const figures = {
    amountDue: upgrade?.amountDue ?? 0,
    currency: subscription.currency,
    lines: upgrade ? linesShown(upgrade) : [],
    effectiveAt: isoTime((kind === 'downgrade' ? item.current_period_end : at) * SECOND),
    immediate: kind !== 'downgrade',
    restEffectiveAt: proposal.later && isoTime(item.current_period_end * SECOND),
    nextInvoice: await nextInvoiceOf(stripe, proposal, at, upgrade),
  };
  return { figures, sums: upgrade && sumsOf(upgrade) };
}
