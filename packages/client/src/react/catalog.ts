import type { Schemas } from '../index.js';

type Plan = Schemas['PlanView'];
export type Interval = Schemas['PriceView']['interval'];

export function planOf(catalog: Schemas['CatalogView'] | undefined, id: string | null | undefined): Plan | undefined {
  return catalog?.data.find((plan) => plan.id === id);
}

/** A plan's place in the catalog, from the lowest; -1 for one that it lacks. */
export function rankOf(catalog: Schemas['CatalogView'], id: string | null | undefined): number {
  return catalog.data.findIndex((plan) => plan.id === id);
}

/** The catalog as one organisation sees it: with its own plan, even if that is not listed. */
export function withOwnPlan(
  catalog: Schemas['CatalogView'],
  entitlements: Schemas['EntitlementsView'] | undefined,
): Schemas['CatalogView'] {
  const own = entitlements?.hiddenPlan;
  if (!own || planOf(catalog, own.id)) return catalog;
  return { ...catalog, data: [...catalog.data.slice(0, own.position), own, ...catalog.data.slice(own.position)] };
}

/** The price for `interval`, or whichever one the plan has. */
export function priceOf(plan: Pick<Plan, 'prices'>, interval: Interval): Schemas['PriceView'] | undefined {
  return plan.prices.find((price) => price.interval === interval) ?? plan.prices[0];
}

/** Whether any plan has a limit for the resource. */
export function isLimited(catalog: Schemas['CatalogView'], resource: string): boolean {
  return catalog.data.flatMap((plan) => [plan, ...plan.steps]).some(({ limits }) => limits[resource] !== null);
}
