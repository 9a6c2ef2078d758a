import { formatNumber } from '../common/index.js';
import { givesBackAllowance, monthlyCost, type Bundle } from './bundles.js';
import type { Pack } from './catalog/catalog.js';
import type { Meter } from './catalog/meter.js';
import { fullName, type Addon, type Plan } from './catalog/plan.js';
import { MAX_COUNT } from './catalog/selling-checks.js';
import { isSoldBy, type Purchase, type Standing } from './standing.js';

/** What to buy after a refusal, in the fields that `checkout` takes. `assign` is a kind of seat for the member. */
export interface WayOn {
  plan?: string;
  step?: string;
  addons?: Record<string, number>;
  assign?: string;
  pack?: string;
  count?: number;
  /** What is still to do once the plan has changed: buy a pack, or turn overage on. */
  afterwards?: { pack: string; count: number } | { overage: true };
}

export interface Advice {
  wayOn: WayOn;
  /** Such as "change to Pro 200". */
  words: string;
  /** In minor units: more a month, or once for a pack. */
  cost: number;
}

/** What a spend lacks of a meter, where a pack or overage could make it good. */
export interface Lack {
  meter: Meter;
  unitsUnder(supposed: Standing): number;
  /** What they would cost as overage, and whether that is still to be turned on. `undefined` if it would be barred. */
  overageUnder(supposed: Standing): { cost: number; isOff: boolean } | undefined;
}

type Admits = (supposed: Standing) => boolean;
type Billing = NonNullable<Purchase['billing']>;

/** The least whole number from `low` to `high` that `suffices`, if any. More is never worse. */
function least(low: number, high: number, suffices: (count: number) => boolean): number | undefined {
  if (low > high || !suffices(high)) return undefined;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (suffices(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** How `checkout` would bill `plan`, given no interval. `undefined` if it could not, beside the present add-ons. */
function billingOf({ row, plan: present, addons }: Standing, plan: Plan): Billing | undefined {
  const now = row.purchase?.billing;
  if (now && plan === present) return now;
  const preferred = plan.prices.find(({ interval }) => interval === (now?.interval ?? 'month'));
  // Another plan may be sold at one interval only. A mere step is no reason to change the interval.
  const price = now && plan.id === present.id ? preferred : (preferred ?? plan.prices[0]);
  if (!price || (now && price.currency !== now.currency)) return undefined;
  return addons.every(({ addon }) => isSoldBy(addon, price)) ? price : undefined;
}

function byAddon(standing: Standing, plan: Plan, addon: Addon, billing: Billing, admits: Admits): Advice | undefined {
  if (addon.hidden || addon.plan.rank > plan.rank || !isSoldBy(addon, billing)) return undefined;
  const { id, name } = addon;
  const costFor = (seats: number): number => monthlyCost(addon.prices, seats, billing.interval);
  if (addon.assigned) {
    const held = standing.memberAddons;
    if (!held || held.includes(id) || !admits(standing.supposing(plan).forMember([...held, id]))) return undefined;
    return { wayOn: { assign: id }, words: `have an admin assign you ${name}`, cost: costFor(1) };
  }
  const had = standing.addons.find((each) => each.addon === addon)?.quantity ?? 0;
  const wanted = least(had + 1, addon.max ?? MAX_COUNT, (count) => admits(standing.supposing(plan, { [id]: count })));
  if (wanted === undefined) return undefined;
  const more = wanted - had;
  const words = `add ${more > 1 ? `${formatNumber(more)} × ` : ''}${name}`;
  return { wayOn: { addons: { [id]: wanted } }, words, cost: more * costFor(standing.row.seats ?? 1) };
}

function byPack({ id, name, meter, quantity, price, buy }: Pack, missing: number): Advice[] {
  const count = Math.max(buy?.min ?? 1, Math.ceil(missing / meter.toUnits(quantity)));
  if (count > (buy?.max ?? 1)) return [];
  const words = `buy ${count > 1 ? `${formatNumber(count * quantity)} ${meter.unit}` : name}`;
  return [{ wayOn: { pack: id, count }, words, cost: count * price.amount }];
}

export function packsOf({ catalog, plan: present }: Standing, meter: Meter): Pack[] {
  return [...catalog.packs.values()].filter((pack) => pack.meter === meter && (pack.plan?.rank ?? 0) <= present.rank);
}

function byPacks(standing: Standing, lack: Lack | undefined): Advice[] {
  return lack ? packsOf(standing, lack.meter).flatMap((pack) => byPack(pack, lack.unitsUnder(standing))) : [];
}

/** A `change` of plan that is not enough by itself, with a pack or the overage that the new plan can have. */
function beyondAllowance(change: Advice, supposed: Standing, lack: Lack): Advice[] {
  const withPacks = byPacks(supposed, lack).map(({ wayOn: { pack = '', count = 1 }, words, cost }) => ({
    wayOn: { ...change.wayOn, afterwards: { pack, count } },
    words: `${change.words} and ${words}`,
    cost: change.cost + cost,
  }));
  const overage = lack.overageUnder(supposed);
  if (!overage) return withPacks;
  const withOverage = overage.isOff
    ? {
        wayOn: { ...change.wayOn, afterwards: { overage: true as const } },
        words: `${change.words} and turn on overage`,
      }
    : { wayOn: change.wayOn, words: `${change.words}, where further use counts as overage` };
  return [...withPacks, { ...withOverage, cost: change.cost + overage.cost }];
}

function onPlan(standing: Standing, plan: Plan, admits: Admits, lack: Lack | undefined): Advice[] {
  const billing = billingOf(standing, plan);
  if (!billing && plan.prices.length > 0) return [];
  const { interval } = standing.row.purchase?.billing ?? {};
  const bundleOf = (each: Plan): Bundle => ({
    plan: each,
    interval,
    seats: Math.max(each.seats.min, standing.row.seats ?? 1),
  });
  const costOf = (each: Plan): number => monthlyCost(each.prices, bundleOf(each).seats, interval);
  const isSubscribed = standing.source === 'subscription';
  // Such a change waits for the period's end, so it is no way on now.
  if (isSubscribed && givesBackAllowance(bundleOf(standing.plan), bundleOf(plan))) return [];
  const stays = isSubscribed && plan === standing.plan;
  const paid = isSubscribed && standing.plan.prices.length > 0 ? costOf(standing.plan) : 0;
  const change = {
    wayOn: { plan: plan.id, step: plan.step?.id },
    words: `${plan.prices.length > 0 ? 'change to' : 'contact us about'} ${fullName(plan)}`,
    cost: stays ? 0 : costOf(plan) - paid,
  };
  if (plan !== standing.plan && admits(standing.supposing(plan))) return [change];
  if (!billing || (!stays && plan.prices.length === 0)) return [];
  const withAddons = [...standing.catalog.addons.values()]
    .flatMap((addon) => byAddon(standing, plan, addon, billing, admits) ?? [])
    .map(({ wayOn, words, cost }) => ({
      wayOn: { ...change.wayOn, ...wayOn },
      words: stays ? words : `${change.words} and ${words}`,
      cost: change.cost + cost,
    }));
  return stays || !lack ? withAddons : [...withAddons, ...beyondAllowance(change, standing.supposing(plan), lack)];
}

/**
 * The cheapest purchase after which `admits` holds, or that gives the `lack`ing units. Nothing for a catalog of plain
 * plans and packs, whose refusals say all that there is to say.
 */
export function cheapestWayOn(standing: Standing, admits: Admits, lack?: Lack): Advice | undefined {
  const { catalog, plan: present } = standing;
  if (!catalog.offersChoices || standing.slug === null) return undefined;
  const plans = catalog.steps.slice(catalog.steps.indexOf(present));
  const ofPlans = plans
    .filter(({ hidden, id }) => !hidden || (id === present.id && standing.source === 'subscription'))
    .flatMap((plan) => onPlan(standing, plan, admits, lack));
  // Of two that cost the same, the one with a single step.
  const ways = [...ofPlans, ...byPacks(standing, lack)];
  return ways.sort((a, b) => a.cost - b.cost || Number(!!a.wayOn.afterwards) - Number(!!b.wayOn.afterwards))[0];
}

export function adviceSentence(advice: Advice | undefined): string | undefined {
  return advice && `To go on, ${advice.words}.`;
}
