import { ROLES } from '../../common/index.js';
import { faultIf } from './checks.js';
import {
  allowanceList,
  finite,
  type AddonDefinition,
  type CatalogDefinition,
  type OverageDefinition,
  type PackDefinition,
  type PlanDefinition,
  type PriceDefinition,
} from './definition.js';
import { atStep, isBySeat } from './plan.js';

function isCharged({ amount, tiers }: OverageDefinition): boolean {
  return (tiers ?? [{ amount }]).some((tier) => tier.amount !== 0);
}

function stepsOf(plan: PlanDefinition): PlanDefinition[] {
  return plan.steps?.length ? plan.steps.map((step) => atStep(plan, step)) : [plan];
}

function priceFaults(prices: readonly PriceDefinition[] = [], path: string): string[] {
  return prices.flatMap(({ perSeat, includedSeats, extraSeat }, index) => {
    const at = `${path}.prices[${index}]`;
    const hasBaseFee = (includedSeats ?? extraSeat) !== undefined;
    if (perSeat) return faultIf(hasBaseFee, `${at}.perSeat`, true, 'left out beside includedSeats and extraSeat');
    const fix = 'the price of a seat beyond includedSeats; to allow no more seats, use limits.members instead';
    return faultIf(hasBaseFee && extraSeat === undefined, `${at}.extraSeat`, extraSeat, fix);
  });
}

function overageFaults(plan: PlanDefinition, pathOf: (meter: string) => string): string[] {
  return Object.entries(plan.overage ?? {}).flatMap(([meter, overage]) => {
    if (!overage) return [];
    const [allowances, caps] = [allowanceList(plan.allowances?.[meter]), [plan.caps?.[meter] ?? []].flat()];
    const isEndless =
      allowances.length > 0 ? allowances.some(({ amount }) => finite(amount) === null) : caps.length > 0;
    const currencies = new Set(plan.prices?.map(({ currency }) => currency.toLowerCase()));
    const problems = [
      isEndless &&
        !caps.some((cap) => cap.includedOnly) &&
        `never applies, since ${meter} does not run out; give the plan a limited allowance, such as 0`,
      isCharged(overage) &&
        currencies.size === 0 &&
        'needs a subscription to be billed on; give the plan a price, whose amount may be 0',
      isCharged(overage) && currencies.size > 1 && "has no one currency; give the plan's prices the same",
    ];
    return problems.filter(Boolean).map((problem) => `${pathOf(meter)} ${problem}.`);
  });
}

function seatFaults(plan: PlanDefinition, path: string): string[] {
  const { seats: { min = 1, freeRoles = [] } = {}, prices = [], limits, allowances = {} } = plan;
  const most = finite(limits?.members ?? 'unlimited') ?? Infinity;
  const isPooled = Object.values(allowances).some((each) => allowanceList(each).some(({ per }) => per === 'seat'));
  const isIdle = min > 1 && prices.length > 0 && !prices.some(isBySeat) && !isPooled;
  const billsNobody = prices.some(isBySeat) && ROLES.every((role) => freeRoles.includes(role));
  return [
    ...faultIf(
      billsNobody,
      `${path}.seats.freeRoles`,
      freeRoles,
      'a list that leaves a role out, or no member is ever billed',
    ),
    ...faultIf(min > 1 && min > most, `${path}.seats.min`, min, `at most the plan's limit of ${most} members`),
    ...faultIf(isIdle, `${path}.seats.min`, min, 'left out, unless a price has perSeat or extraSeat'),
  ];
}

/** Whether the amounts alone tell which is dearer. */
function isPricedAlike(one: PriceDefinition, other: PriceDefinition): boolean {
  return one.interval === other.interval && !one.perSeat === !other.perSeat && one.extraSeat === other.extraSeat;
}

function stepFaults({ steps = [], prices }: PlanDefinition, path: string): string[] {
  const first = steps[0]?.prices?.length ? steps[0].prices : prices;
  return steps.flatMap((step, index) => {
    const at = `${path}.steps[${index}]`;
    const others = (step.prices ?? []).flatMap(({ interval, currency }, position) => {
      const usual = first?.find((price) => price.interval === interval)?.currency.toLowerCase();
      const differs = usual && usual !== currency.toLowerCase();
      return faultIf(differs, `${at}.prices[${position}].currency`, currency, `"${usual}", as in the first step`);
    });
    const falling = (step.prices ?? []).flatMap((price, position) => {
      const before = (index === 1 ? first : steps[index - 1]?.prices)?.find((each) => isPricedAlike(each, price));
      const fix = `at least ${before?.amount}, as in the step before; list the steps lowest first`;
      return faultIf(before && price.amount < before.amount, `${at}.prices[${position}].amount`, price.amount, fix);
    });
    const isUnpriced = index > 0 && first?.length && !step.prices?.length;
    return [
      ...priceFaults(step.prices, at),
      ...others,
      ...falling,
      ...faultIf(isUnpriced, `${at}.prices`, step.prices, 'a list with the price of this step'),
    ];
  });
}

function planFaults(plan: PlanDefinition, path: string): string[] {
  const steps = stepsOf(plan);
  const bills = steps.some((step) => Object.values(step.overage ?? {}).some((each) => each && isCharged(each)));
  const overagePath = (index: number, meter: string): string =>
    `${path}${plan.steps?.[index]?.overage?.[meter] ? `.steps[${index}]` : ''}.overage.${meter}`;
  return [
    ...priceFaults(plan.prices, path),
    ...stepFaults(plan, path),
    ...steps.flatMap((step, index) => overageFaults(step, (meter) => overagePath(index, meter))),
    ...steps.flatMap((step) => seatFaults(step, path)),
    ...faultIf(plan.invoiceAt && !bills, `${path}.invoiceAt`, plan.invoiceAt, 'left out, unless overage has a price'),
  ];
}

function addonFaults(addon: AddonDefinition, path: string, { plans }: CatalogDefinition): string[] {
  const lowest = plans.findIndex(({ id }) => id === addon.plan);
  const beside = plans.slice(Math.max(0, lowest)).flatMap((plan) => stepsOf(plan).flatMap((step) => step.prices ?? []));
  const nameOf = ({ interval, currency }: PriceDefinition): string => `${currency.toLowerCase()} each ${interval}`;
  const fits = addon.prices.some((price) => beside.map(nameOf).includes(nameOf(price)));
  const fix = 'a list with a price in the interval and currency of a plan that can have the add-on';
  const misplaced = Object.keys(addon.allowances ?? {}).filter((meter) =>
    allowanceList(addon.allowances?.[meter]).some(({ per }) => per === 'seat'),
  );
  const keyCaps = Object.entries(addon.caps ?? {}).filter(([, caps]) =>
    [caps].flat().some((cap) => cap?.per === 'key'),
  );
  const ofHolder = '"member" or left out, since an add-on with assign serves the member who holds it';
  return [
    ...faultIf(!fits, `${path}.prices`, addon.prices, fix),
    ...misplaced.flatMap((meter) => faultIf(addon.assign, `${path}.allowances.${meter}.per`, 'seat', ofHolder)),
    ...keyCaps.flatMap(([meter]) => faultIf(addon.assign, `${path}.caps.${meter}.per`, 'key', ofHolder)),
  ];
}

function packFaults(
  { buy: { min = 1, max = Infinity } = {}, price, autoTopUp }: PackDefinition,
  path: string,
): string[] {
  return [
    ...faultIf(max < min, `${path}.buy.max`, max, `at least buy.min, which is ${min}`),
    ...faultIf(autoTopUp && price.amount === 0, `${path}.autoTopUp`, true, 'left out, since the pack is free'),
  ];
}

/** The faults between the entries of a catalog in which each is well formed. */
export function combinationFaults(catalog: CatalogDefinition): string[] {
  const { plans, addons = [], packs = [], features = {} } = catalog;
  const isAdded = (feature: string): boolean => addons.some((addon) => addon.features?.includes(feature));
  const fix = `one of: ${plans.map(({ id }) => id).join(', ')}, unless an add-on has the feature`;
  const faults = [
    ...Object.entries(features).flatMap(([id, { plan }]) =>
      faultIf(!plan && !isAdded(id), `features.${id}.plan`, plan, fix),
    ),
    ...plans.flatMap((plan, index) => planFaults(plan, `plans[${index}]`)),
    ...addons.flatMap((addon, index) => addonFaults(addon, `addons[${index}]`, catalog)),
    ...packs.flatMap((pack, index) => packFaults(pack, `packs[${index}]`)),
  ];
  return [...new Set(faults)];
}
