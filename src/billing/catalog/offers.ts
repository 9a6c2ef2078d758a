import type Stripe from 'stripe';
import {
  fullName,
  type Addon,
  type Catalog,
  type Money,
  type Pack,
  type Plan,
  type PriceDefinition,
} from '../../plans/index.js';
import { idOf, notConfigured, unlessMissing } from '../stripe-api.js';
import { meaningOf, referenceOf, roleOf, seatReferenceOf, type Meaning } from './references.js';

/** One price of the catalog, under the names that it has at Stripe. */
export interface Offer extends Money, Partial<Pick<PriceDefinition, 'interval' | 'perSeat'>> {
  lookupKey: string;
  product: { id: string; name: string };
  /** What it is for; a pack has none. */
  reference?: string;
  /** Set if it is a plan's own price. */
  plan?: Plan;
}

/** The metadata by which a price still names its plan once its lookup key has moved on. */
const PLAN_MARK = 'plangate_plan';

const PACK_MARK = 'plangate_pack';

const PLAN_PRODUCT = 'plangate_plan_';

export function markOf({ reference }: Offer): string {
  return reference ? PLAN_MARK : PACK_MARK;
}

function recurringOffer(reference: string, price: PriceDefinition, product: Offer['product']): Offer {
  return { ...price, reference, lookupKey: `${reference}_${price.interval}`, product };
}

export function planOffer(plan: Plan, price: PriceDefinition): Offer {
  const id = plan.step ? `plangate_step_${plan.id}_${plan.step.id}` : `${PLAN_PRODUCT}${plan.id}`;
  return { ...recurringOffer(referenceOf(plan), price, { id, name: fullName(plan) }), plan };
}

export function seatOffer(plan: Plan, { interval, currency, extraSeat = 0 }: PriceDefinition): Offer {
  const product = { id: `plangate_seat_${plan.id}`, name: `${plan.name}: extra seat` };
  return recurringOffer(seatReferenceOf(plan), { interval, currency, amount: extraSeat }, product);
}

export function addonOffer(addon: Addon, price: PriceDefinition): Offer {
  return recurringOffer(roleOf(addon), price, { id: `plangate_addon_${addon.id}`, name: addon.name });
}

export function packOffer({ id, name, price }: Pack): Offer {
  return { ...price, lookupKey: `pack_${id}`, product: { id: `plangate_pack_${id}`, name } };
}

function recurringOffers({ steps, addons }: Catalog): Offer[] {
  const ofPlan = (plan: Plan, price: PriceDefinition): Offer[] =>
    price.extraSeat === undefined ? [planOffer(plan, price)] : [planOffer(plan, price), seatOffer(plan, price)];
  return [
    ...steps.flatMap((plan) => plan.prices.flatMap((price) => ofPlan(plan, price))),
    ...[...addons.values()].flatMap((addon) => addon.prices.map((price) => addonOffer(addon, price))),
  ];
}

export function offersOf(catalog: Catalog): Offer[] {
  return [...recurringOffers(catalog), ...[...catalog.packs.values()].map(packOffer)];
}

export async function findPrice(stripe: Stripe, offer: Offer): Promise<Stripe.Price | undefined> {
  if (offer.stripePriceId) return stripe.v1.prices.retrieve(offer.stripePriceId).catch(unlessMissing);
  return (await stripe.v1.prices.list({ lookup_keys: [offer.lookupKey], active: true })).data[0];
}

export function chargesAsOffered(price: Stripe.Price, offer: Offer): boolean {
  const { unit_amount: amount, currency, recurring } = price;
  const sameInterval = recurring?.interval === offer.interval && (recurring?.interval_count ?? 1) === 1;
  return amount === offer.amount && currency === offer.currency && sameInterval;
}

/** It has the offer's lookup key, but charges something else, and nothing says that it is Plangate's. */
export function isOtherProducts(price: Stripe.Price, offer: Offer): boolean {
  const isMarked = price.metadata[markOf(offer)] ?? idOf(price.product).startsWith('plangate_');
  return !offer.stripePriceId && !isMarked && !chargesAsOffered(price, offer);
}

export async function requirePrice(stripe: Stripe, offer: Offer): Promise<Stripe.Price> {
  const price = await findPrice(stripe, offer);
  // Where `stripe sync` has never made the product, the prices are all the operator's own.
  const isTaken =
    price &&
    isOtherProducts(price, offer) &&
    (await stripe.v1.products.retrieve(offer.product.id).catch(unlessMissing));
  if (price?.active && !isTaken) return price;
  throw notConfigured(`run "plangate stripe sync": Stripe has no price for ${offer.lookupKey}`);
}

export type PriceClues = Pick<Stripe.Price, 'id' | 'product'> & Partial<Pick<Stripe.Price, 'lookup_key' | 'metadata'>>;

/** What a price stands for. `remembered` maps the prices that have stood for something before. */
export function meaningOfPrice(
  catalog: Catalog,
  remembered: ReadonlyMap<string, string>,
  price: PriceClues,
): Meaning | undefined {
  const named = (reference: string | undefined): Meaning | undefined => meaningOf(catalog, reference);
  const product = idOf(price.product);
  return (
    named(recurringOffers(catalog).find(({ stripePriceId }) => stripePriceId === price.id)?.reference) ??
    named(/^(.+)_(?:month|year)$/.exec(price.lookup_key ?? '')?.[1]) ??
    named(price.metadata?.[PLAN_MARK]) ??
    named(product.startsWith(PLAN_PRODUCT) ? product.slice(PLAN_PRODUCT.length) : undefined) ??
    named(remembered.get(price.id))
  );
}

/** What a price stands or has stood for, whether or not the catalog still has that. */
export function referenceOfPrice(
  catalog: Catalog,
  remembered: ReadonlyMap<string, string>,
  price: PriceClues,
): string | undefined {
  return (
    meaningOfPrice(catalog, remembered, price)?.reference ?? remembered.get(price.id) ?? price.metadata?.[PLAN_MARK]
  );
}
