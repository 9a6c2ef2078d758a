import { mapValues, type Role } from '../../common/index.js';
import { withoutEndlessCaps } from './addon-windows.js';
import {
  allowanceList,
  finite,
  type AddonDefinition,
  type Money,
  type PlanDefinition,
  type PlanValue,
  type PriceDefinition,
  type StepDefinition,
} from './definition.js';
import type { Meter } from './meter.js';
import { overageOf, type Overage } from './overage.js';
import { windowsOf, type Windows } from './windows.js';

/** A plan, at one of its steps if it has any. The steps of one plan share `id` and `rank`. */
export interface Plan extends Pick<PlanDefinition, 'id' | 'name' | 'description' | 'trialDays' | 'accountsPerDevice'> {
  /** 0 for the default plan, and higher for each better one. */
  readonly rank: number;
  readonly hidden: boolean;
  readonly step: { readonly id: string; readonly name: string | null; readonly rank: number } | null;
  /** The same plan at each of its steps, lowest first. Empty if it has none. */
  readonly steps: readonly Plan[];
  readonly prices: readonly PriceDefinition[];
  readonly seats: { readonly min: number; readonly freeRoles: readonly Role[] };
  /** By resource; `null` is unlimited. */
  readonly limits: ReadonlyMap<string, number | null>;
  /** By meter. */
  readonly windows: ReadonlyMap<string, Windows>;
  /** Only of the meters that have it. */
  readonly overage: ReadonlyMap<string, Overage>;
  /** In minor units. */
  readonly invoiceAt: number | null;
  /** Each of the catalog's values; `null` where the plan names none. */
  readonly values: Readonly<Record<string, PlanValue>>;
}

/** What one of an add-on adds. Its maps have only the entries that it names. */
export interface Addon extends Pick<Plan, 'id' | 'name' | 'description' | 'hidden' | 'prices' | 'limits' | 'windows'> {
  /** The lowest plan that can have it. */
  readonly plan: Plan;
  /** `null` is unlimited. */
  readonly max: number | null;
  readonly features: readonly string[];
  /** A kind of seat: it serves the member who holds it. */
  readonly assigned: boolean;
}

/** What the catalog declares, for plans and add-ons to refer to. */
interface Declared {
  readonly resources: ReadonlyMap<string, unknown>;
  readonly meters: ReadonlyMap<string, Meter>;
  readonly values: ReadonlyMap<string, unknown>;
}

export function inLowerCase<Price extends Money>(price: Price): Price {
  return { ...price, currency: price.currency.toLowerCase() };
}

export function isBySeat({ perSeat, extraSeat }: PriceDefinition): boolean {
  return perSeat === true || extraSeat !== undefined;
}

/** Whether it has an allowance that each seat adds to a pool, or that each member has for themselves. */
export function givesBySeat({ windows }: Plan | Addon, per: 'seat' | 'member'): boolean {
  return [...windows.values()]
    .flatMap(({ allowances }) => allowances)
    .some((each) => (per === 'member' ? each.per === per : each.parts.some((part) => part.perSeat)));
}

/** By plan, and within one by step. */
export function isAbove(plan: Plan, other: Plan): boolean {
  return plan.rank === other.rank ? (plan.step?.rank ?? 0) > (other.step?.rank ?? 0) : plan.rank > other.rank;
}

/** With its step, such as "Pro 200". */
export function fullName({ name, step }: Plan): string {
  return step ? `${name} ${step.name ?? step.id}` : name;
}

/** A step replaces the plan's entries one by one, and its prices as a whole. */
export function atStep(plan: PlanDefinition, step: StepDefinition): PlanDefinition {
  return {
    ...plan,
    prices: step.prices?.length ? step.prices : plan.prices,
    limits: { ...plan.limits, ...step.limits },
    allowances: { ...plan.allowances, ...step.allowances },
    caps: { ...plan.caps, ...step.caps },
    overage: { ...plan.overage, ...step.overage },
    values: { ...plan.values, ...step.values },
  };
}

/** The plan at its first step. */
export function toPlan(definition: PlanDefinition, rank: number, declared: Declared): Plan {
  const steps: Plan[] = [];
  for (const [index, each] of (definition.steps ?? []).entries()) {
    const step = { id: each.id, name: each.name ?? null, rank: index };
    steps.push({ ...entriesOf(atStep(definition, each), declared), rank, step, steps });
  }
  return steps[0] ?? { ...entriesOf(definition, declared), rank, step: null, steps };
}

function entriesOf(plan: PlanDefinition, declared: Declared): Omit<Plan, 'rank' | 'step' | 'steps'> {
  const meters = [...declared.meters.values()];
  return {
    ...plan,
    hidden: plan.hidden ?? false,
    prices: (plan.prices ?? []).map(inLowerCase),
    seats: { min: plan.seats?.min ?? 1, freeRoles: plan.seats?.freeRoles ?? [] },
    limits: new Map([...declared.resources.keys()].map((id) => [id, finite(plan.limits?.[id] ?? 'unlimited')])),
    windows: new Map(
      meters.map((meter) => [
        meter.id,
        withoutEndlessCaps(windowsOf(meter, plan.allowances?.[meter.id], plan.caps?.[meter.id])),
      ]),
    ),
    overage: new Map(
      meters.flatMap((meter) => {
        const overage = plan.overage?.[meter.id];
        return overage ? [[meter.id, overageOf(meter, overage)] as const] : [];
      }),
    ),
    invoiceAt: plan.invoiceAt ?? null,
    values: mapValues(declared.values, (_, id) => plan.values?.[id] ?? null),
  };
}

export function toAddon(addon: AddonDefinition, plan: Plan, declared: Declared): Addon {
  const { allowances = {}, caps = {}, limits = {}, features = [], prices } = addon;
  const meters = [...declared.meters.values()].filter(({ id }) => (allowances[id] ?? caps[id]) !== undefined);
  const isSwitch = !addon.assign && meters.length === 0 && Object.keys(limits).length === 0 && features.length > 0;
  const whose = addon.assign ? ({ per: 'member' } as const) : {};
  const windowsFor = (meter: Meter): Windows =>
    windowsOf(
      meter,
      allowanceList(allowances[meter.id]).map((each) => ({ ...each, ...whose })),
      [caps[meter.id] ?? []].flat().map((each) => ({ ...each, ...whose })),
    );
  return {
    ...addon,
    plan,
    hidden: addon.hidden ?? false,
    // A second one of something that only turns features on, or that every seat has, would buy nothing.
    max: !addon.assign && prices.some(isBySeat) ? 1 : (addon.max ?? (isSwitch ? 1 : null)),
    prices: prices.map(inLowerCase),
    features,
    assigned: addon.assign === 'member',
    limits: new Map(Object.entries(limits).map(([id, limit]) => [id, finite(limit ?? 0)])),
    windows: new Map(meters.map((meter) => [meter.id, windowsFor(meter)])),
  };
}
