import type Stripe from 'stripe';
import { DAY, SECOND } from '../../common/index.js';
import { isAbove, type Catalog, type Plan } from '../../plans/index.js';
import type { PriceClues } from '../catalog/offers.js';
import { isLostChoice, planByReference, referenceOf, type Meaning, type Role } from '../catalog/references.js';
import { addonsIn, quantitiesById, intervalOf, type Addons, type Selection } from '../catalog/selection.js';
import type { BillingCustomer, Intent, SubscriptionMemory } from '../customers/billing-customer.js';
import { arrearsOf, type Arrears } from './arrears.js';
import { keptPlanId } from './kept-plan.js';
import { linesIn, scheduledChange, stillApplies, type Waiting } from './waiting.js';

const ENTITLING = ['active', 'trialing', 'past_due'];
const ENDED = ['canceled', 'incomplete_expired'];
const KNOWN = [...ENTITLING, ...ENDED, 'incomplete', 'unpaid', 'paused'];

export function hasEnded(status: string): boolean {
  return ENDED.includes(status);
}

export interface Fetched {
  subscription: Stripe.Subscription;
  /** Newest first; read only if one may be unpaid. */
  invoices: Stripe.Invoice[];
  /** Those of its schedule's next phase. */
  scheduledPrices: Stripe.Price[];
  /** What it bills a month, where a sync has asked. */
  monthly?: number;
}

export interface Context {
  catalog: Catalog;
  meaningOf: (price: PriceClues) => Meaning | undefined;
  planOf: (price: PriceClues) => Plan | undefined;
  referenceOf: (price: PriceClues) => string | undefined;
  customer: BillingCustomer;
  graceDays: number;
  /** In Stripe's seconds, like every time here. */
  now: number;
}

/** What one subscription means. */
export interface Reading {
  subscription: Stripe.Subscription;
  /** False for one that the customer has for something else than this catalog. */
  isOurs: boolean;
  /** The one that stands for the plan. */
  item: Stripe.SubscriptionItem | undefined;
  /** Those that stand for something in the catalog, `item` among them. */
  items: ReadonlyMap<Role, Stripe.SubscriptionItem>;
  /** What has been paid for. */
  addons: Addons;
  arrears: Arrears;
  /** Stripe's, except that a subscription which was never paid for is `incomplete`. */
  status: string;
  statusKnown: boolean;
  /** The plan of the item's price, if the price is known. */
  billedPlan: Plan | undefined;
  /** What has been paid for: lower than `billedPlan` after an unpaid upgrade. */
  plan: Plan | undefined;
  /** `plan` is higher than `billedPlan`, by a downgrade of version 0.1.0. */
  keptFromRelease: boolean;
  /** The customer's, if it still applies. */
  intent: Intent | undefined;
  /** The change at the period's end. */
  waiting: Waiting | undefined;
  /** The upgrade that applies once its invoice is paid. */
  unpaid: Selection | undefined;
  /** Whether it gives `plan`, until `endsAt`. */
  entitles: boolean;
  cancelAt: number | null;
  graceEndsAt: number | null;
  endsAt: number;
  memory: SubscriptionMemory;
}

/** The item with the highest plan, else the first that is not known to be something else. */
function planItem(
  items: Stripe.SubscriptionItem[],
  { meaningOf }: Context,
): { item?: Stripe.SubscriptionItem; plan?: Plan } {
  const known = items.map((item) => ({ item, ...meaningOf(item.price) }));
  const rankOf = ({ plan, role }: Partial<Meaning>): number => plan?.rank ?? (role ? -2 : -1);
  return known.sort((a, b) => rankOf(b) - rankOf(a))[0] ?? {};
}

function paidPlan(billed: Plan, { pricesBeforeChange = [] }: Arrears, { planOf }: Context): Plan {
  const former = pricesBeforeChange.flatMap((price) => planOf(price) ?? []).at(-1);
  return former && isAbove(billed, former) ? former : billed;
}

function itemsOf(
  { items: { data } }: Stripe.Subscription,
  ofPlan: Stripe.SubscriptionItem | undefined,
  { meaningOf }: Context,
): Reading['items'] {
  const items = new Map<Role, Stripe.SubscriptionItem>(ofPlan && [['plan', ofPlan]]);
  for (const item of data) {
    const role = item === ofPlan ? undefined : meaningOf(item.price)?.role;
    if (role && !items.has(role)) items.set(role, item);
  }
  return items;
}

/** While the invoice of a change is unpaid, no more than before it. */
function paidAddons(
  items: Stripe.SubscriptionItem[],
  { pricesBeforeChange = [] }: Arrears,
  before: SubscriptionMemory,
  { catalog, meaningOf }: Context,
): Addons {
  const billed = addonsIn(catalog, linesIn(items, meaningOf));
  if (pricesBeforeChange.length === 0) return billed;
  const paid = [...billed].map(([addon, count]) => [addon, Math.min(count, before.addons?.[addon.id] ?? 0)] as const);
  return new Map(paid.filter(([, count]) => count > 0));
}

function changesAhead(
  { subscription, scheduledPrices }: Fetched,
  context: Context,
): Pick<Reading, 'intent' | 'waiting' | 'unpaid'> {
  const { catalog, meaningOf, customer } = context;
  const intent = customer.intent && stillApplies(customer.intent, subscription) ? customer.intent : undefined;
  const intended = planByReference(catalog, intent?.next?.plan);
  const pendingItems = subscription.pending_update?.subscription_items ?? [];
  const pending = planItem(pendingItems, context);
  const addons = addonsIn(catalog, linesIn(pendingItems, meaningOf));
  return {
    intent,
    waiting: intent
      ? intended && intent.next
        ? { ...intent.next, plan: intended, addons: addonsIn(catalog, intent.next.lines) }
        : undefined
      : scheduledChange(subscription, scheduledPrices, context),
    unpaid: pending.plan && { plan: pending.plan, interval: intervalOf(pending.item?.price), addons },
  };
}

export function readSubscription(fetched: Fetched, context: Context): Reading {
  const { subscription, invoices } = fetched;
  const { catalog, planOf, customer, graceDays, now } = context;
  const before = customer.memory.subscriptions?.[subscription.id] ?? {};
  const { item, plan: billedPlan } = planItem(subscription.items.data, context);
  const arrears = arrearsOf(subscription, invoices);
  const kept = catalog.plansByAnyId.get(keptPlanId(customer.keptPlan, subscription, item, planOf) ?? '');
  const paid = billedPlan ? paidPlan(billedPlan, arrears, context) : planByReference(catalog, before.plan);
  const plan = billedPlan && paid && kept && kept.rank > paid.rank ? kept : paid;
  const items = itemsOf(subscription, item, context);
  const addons = paidAddons([...items.values()], arrears, before, context);

  const status = arrears.firstPayment && ENTITLING.includes(subscription.status) ? 'incomplete' : subscription.status;
  const statusKnown = KNOWN.includes(status);
  const inEffect = statusKnown ? status : before.status;
  const pastDueSince = inEffect === 'past_due' ? (arrears.oldest?.since ?? before.pastDueSince ?? now) : undefined;
  const graceEndsAt = pastDueSince === undefined ? null : pastDueSince + (graceDays * DAY) / SECOND;
  const cancelAt = subscription.cancel_at ?? ((subscription.cancel_at_period_end && item?.current_period_end) || null);
  // Stripe's clock may be a little ahead of ours, and no grace must mean none.
  const graceless = inEffect === 'past_due' && graceDays === 0;
  const lost = subscription.items.data
    .flatMap(({ price }) => context.referenceOf(price) ?? [])
    .filter((reference) => !hasEnded(status) && isLostChoice(catalog, reference));
  const begun = before.begun || inEffect === 'active' || inEffect === 'past_due';
  return {
    subscription,
    isOurs: Boolean(plan ?? before.plan ?? subscription.metadata.plangate_org),
    item,
    items,
    addons,
    arrears,
    status,
    statusKnown,
    billedPlan,
    plan,
    keptFromRelease: Boolean(plan && billedPlan && plan.rank > billedPlan.rank && status === 'active'),
    ...changesAhead(fetched, context),
    entitles: plan !== undefined && ENTITLING.includes(inEffect ?? '') && !graceless,
    cancelAt,
    graceEndsAt,
    endsAt: Math.min(cancelAt ?? Infinity, graceEndsAt ?? Infinity),
    memory: {
      plan: plan ? referenceOf(plan) : before.plan,
      addons: addons.size > 0 ? quantitiesById(addons) : undefined,
      lost: lost.length > 0 ? lost : undefined,
      status: inEffect,
      begun,
      pastDueSince,
      warnedOf: before.warnedOf,
    },
  };
}

/** The subscription that counts: the best that entitles now, else a running one, else the newest. */
export function leading(readings: Reading[], now: number): Reading | undefined {
  const worth = ({ entitles, endsAt, plan, status }: Reading): number =>
    entitles && endsAt > now ? 2 + (plan?.rank ?? 0) + (endsAt === Infinity ? 0.5 : 0) : hasEnded(status) ? 0 : 1;
  // Of two that entitle alike the older stays in the lead, so that a duplicate moves no anchor.
  return readings
    .filter(({ isOurs }) => isOurs)
    .reduce<Reading | undefined>(
      (lead, older) =>
        !lead || worth(older) > worth(lead) || (worth(older) === worth(lead) && worth(lead) >= 2) ? older : lead,
      undefined,
    );
}
