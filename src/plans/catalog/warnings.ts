import { formatMoney } from '../../common/index.js';
import type { CatalogDefinition, Money, PlanDefinition, PriceDefinition } from './definition.js';

/** Stripe's least charge in dollars, in minor units. */
export const LEAST_CHARGE = 50;
const LEAST_CHARGE_IN_POUNDS = 30;

/** `count` is the fewest that are ever bought together. */
function tooSmall({ amount, currency: given }: Money, count: number, path: string, otherFix = ''): string[] {
  const currency = given.toLowerCase();
  const least = currency === 'gbp' ? LEAST_CHARGE_IN_POUNDS : LEAST_CHARGE;
  if (amount === 0 || amount * count >= least) return [];
  const [found, needed] = [formatMoney(amount, currency), formatMoney(least, currency)];
  return [
    `${path}.amount is ${amount}, which is ${found}, and Stripe charges nothing under ${needed}. Write it in minor units, such as cents${otherFix}.`,
  ];
}

function planWarnings({ prices, steps = [], seats, trialDays }: PlanDefinition, path: string): string[] {
  const ofPrices = (list: readonly PriceDefinition[] | undefined, at: string): string[] =>
    (list ?? []).flatMap((price, index) =>
      tooSmall(price, price.perSeat ? (seats?.min ?? 1) : 1, `${at}.prices[${index}]`),
    );
  const isSold = [prices, ...steps.map((step) => step.prices)].some((list) => list?.length);
  const idleTrial = `${path}.trialDays has no effect, since the plan has no price. Give it one, or use the top-level "trial" for a trial without a card.`;
  return [
    ...ofPrices(prices, path),
    ...steps.flatMap((step, index) => ofPrices(step.prices, `${path}.steps[${index}]`)),
    ...(trialDays && !isSold ? [idleTrial] : []),
  ];
}

/** What is most likely a slip. It does not stop the start, since version 0.1.0 accepted it. */
export function catalogWarnings({ plans, packs = [] }: CatalogDefinition): string[] {
  return [
    ...plans.flatMap((plan, index) => planWarnings(plan, `plans[${index}]`)),
    ...packs.flatMap(({ price, buy }, index) =>
      tooSmall(price, buy?.min ?? 1, `packs[${index}].price`, ', or sell more at once with buy.min'),
    ),
  ];
}
