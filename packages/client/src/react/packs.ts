import type { Schemas } from '../index.js';
import { planOf, rankOf, withOwnPlan } from './catalog.js';
import { useEntitlements } from './entitlements.js';
import { formatAmount, formatMoney } from './format.js';
import { usePlans } from './queries.js';

type Pack = Schemas['PackView'];
type Catalog = Schemas['CatalogView'];

export function formatPrice({ price }: Pack, count: number): string {
  return formatMoney({ ...price, amount: price.amount * count });
}

/** What to call the field for a pack's count. Where a pack is one unit, that is the amount itself. */
export function countLabel(catalog: Catalog, { meter, quantity }: Pack): string {
  if (quantity === 1) return `Amount, in ${catalog.meters[meter]?.unit ?? meter}`;
  return `Packs of ${formatAmount(catalog, meter, quantity)}`;
}

/** Gives the plan that the organisation would need before it may buy a pack. */
export function useMissingPlan(): (pack: Pack) => Schemas['PlanView'] | undefined {
  const listed = usePlans().data;
  const { entitlements } = useEntitlements();
  if (!listed || !entitlements) return () => undefined;
  const catalog = withOwnPlan(listed, entitlements);
  const own = rankOf(catalog, entitlements.plan);
  return (pack) => (own < rankOf(catalog, pack.plan) ? planOf(catalog, pack.plan) : undefined);
}
