import type { Schemas } from 'plangate/client';
import { planOf } from '../../../packages/client/src/react/catalog.js';

export { isLimited, planOf, rankOf, withOwnPlan } from '../../../packages/client/src/react/catalog.js';

/** Such as "Pro", or "Pro 200" with a step. A plan that is not listed goes by its id. */
export function planName(catalog: Schemas['CatalogView'], id: string, step?: string): string {
  const plan = planOf(catalog, id);
  return [plan?.name ?? id, plan?.steps.find((each) => each.id === step)?.name ?? step].filter(Boolean).join(' ');
}

/** A prepaid catalog may have one plan, and nothing to subscribe to. */
export function hasChoice({ data: plans }: Schemas['CatalogView']): boolean {
  return plans.length > 1 || plans.some(({ prices }) => prices.length > 0);
}
