import { invalidField, SetupError } from '../../common/index.js';
import {
  BUILT_IN_RESOURCES,
  type CatalogDefinition,
  type FeatureDefinition,
  type Money,
  type PackDefinition,
  type ResourceDefinition,
  type ValueDefinition,
} from './definition.js';
import { Meter } from './meter.js';
import { givesBySeat, inLowerCase, toAddon, toPlan, type Addon, type Plan } from './plan.js';
import { MAX_COUNT } from './selling-checks.js';
import { priceUsage, type Cost, type Rate } from './rates.js';
import { catalogFaults } from './validate.js';
import { catalogWarnings } from './warnings.js';

export interface Feature extends Omit<FeatureDefinition, 'plan'> {
  readonly id: string;
  /** `null` if only an add-on has it. */
  readonly plan: Plan | null;
}

export interface Resource extends ResourceDefinition {
  readonly id: string;
  /** Counted by Plangate itself, and so never claimed. */
  readonly builtIn: boolean;
}

export interface Pack {
  readonly id: string;
  readonly name: string;
  readonly meter: Meter;
  readonly quantity: number;
  readonly price: Money;
  /** How many may be bought at once; `null` where the catalog leaves no choice, and it is one. */
  readonly buy: { readonly min: number; readonly max: number } | null;
  readonly expiresInDays: number | null;
  /** The lowest plan that may buy it. */
  readonly plan: Plan | null;
  readonly autoTopUp: boolean;
}

function byId<Item extends { id: string }>(items: readonly Item[]): ReadonlyMap<string, Item> {
  return new Map(items.map((item) => [item.id, item]));
}

function find<Item>(items: ReadonlyMap<string, Item>, id: string, field: string): Item {
  const item = items.get(id);
  if (item) return item;
  throw invalidField(
    field,
    items.size > 0 ? `must be one of: ${[...items.keys()].join(', ')}` : 'is not in the catalog',
  );
}

function toPack(pack: PackDefinition, meter: Meter, plan: Plan | null): Pack {
  return {
    ...pack,
    meter,
    plan,
    name: pack.name ?? `${pack.quantity} ${meter.name}`,
    price: inLowerCase(pack.price),
    buy: pack.buy ? { min: pack.buy.min ?? 1, max: pack.buy.max ?? MAX_COUNT } : null,
    expiresInDays: pack.expiresInDays ?? null,
    autoTopUp: pack.autoTopUp ?? false,
  };
}

/** The checked catalog. Its look-ups throw `ValidationFailed` for a name that it lacks. */
export class Catalog {
  /** Lowest first, each at its first step. */
  readonly plans: ReadonlyMap<string, Plan>;
  /** By present and by former ids: for an id that was stored. */
  readonly plansByAnyId: ReadonlyMap<string, Plan>;
  /** Every plan at each of its steps, lowest first. */
  readonly steps: readonly Plan[];
  readonly features: ReadonlyMap<string, Feature>;
  readonly resources: ReadonlyMap<string, Resource>;
  readonly meters: ReadonlyMap<string, Meter>;
  readonly rates: ReadonlyMap<string, Rate>;
  readonly values: ReadonlyMap<string, ValueDefinition>;
  readonly addons: ReadonlyMap<string, Addon>;
  readonly packs: ReadonlyMap<string, Pack>;
  readonly defaultPlan: Plan;
  readonly trial: CatalogDefinition['trial'];
  /** Whether any plan has an allowance by seat, so that members have to be counted. */
  readonly countsSeats: boolean;
  /** Whether any plan has an allowance or a cap for each member or key. */
  readonly countsSpenders: boolean;
  readonly hasOverage: boolean;
  /** Whether there is more to choose than a plan or a plain pack. */
  readonly offersChoices: boolean;
  /** Likely slips that do not stop the start, each with its path and fix. */
  readonly warnings: readonly string[];

  constructor(given: unknown, origin = 'The plan catalog') {
    const faults = catalogFaults(given);
    if (faults.length > 0) throw new SetupError(`${origin} has faults:`, faults);
    const {
      plans,
      features = {},
      resources = {},
      meters = {},
      rates = {},
      values = {},
      addons = [],
      packs = [],
      trial,
    } = given as CatalogDefinition;

    const words = { ...resources, ...BUILT_IN_RESOURCES, ...resources };
    this.resources = byId(
      Object.entries(words).map(([id, named]) => ({ ...named, id, builtIn: id in BUILT_IN_RESOURCES })),
    );
    this.meters = byId(Object.entries(meters).map(([id, meter]) => new Meter(id, meter)));
    this.rates = byId(
      Object.entries(rates).map(([id, { name = id, meter, amount, per = 1, roundUp = false }]) => ({
        id,
        name,
        meter: this.meter(meter),
        amount,
        per,
        roundUp,
      })),
    );
    this.values = new Map(Object.entries(values));
    this.plans = byId(plans.map((plan, rank) => toPlan(plan, rank, this)));
    this.defaultPlan = this.plan(plans[0]?.id ?? '');
    const planOrNone = (id: string | undefined): Plan | null => (id === undefined ? null : this.plan(id));
    this.plansByAnyId = new Map(
      plans.flatMap(({ id, formerIds = [] }) => [id, ...formerIds].map((each) => [each, this.plan(id)] as const)),
    );
    this.features = byId(
      Object.entries(features).map(([id, feature]) => ({ ...feature, id, plan: planOrNone(feature.plan) })),
    );
    this.steps = [...this.plans.values()].flatMap((plan) => (plan.step ? plan.steps : [plan]));
    this.addons = byId(addons.map((addon) => toAddon(addon, planOrNone(addon.plan) ?? this.defaultPlan, this)));
    this.packs = byId(packs.map((pack) => toPack(pack, this.meter(pack.meter), planOrNone(pack.plan))));
    this.trial = trial;
    this.warnings = catalogWarnings(given as CatalogDefinition);
    this.hasOverage = this.steps.some(({ overage }) => overage.size > 0);
    this.offersChoices =
      this.hasOverage ||
      addons.length > 0 ||
      this.steps.some(({ step }) => step) ||
      packs.some(({ buy, plan }) => buy ?? plan);

    const givers = [...this.steps, ...this.addons.values()];
    const windows = givers.flatMap((each) => [...each.windows.values()]);
    this.countsSeats = givers.some((each) => givesBySeat(each, 'seat'));
    this.countsSpenders =
      addons.some(({ assign }) => assign) ||
      windows.some(({ allowances, caps }) => [...allowances, ...caps].some(({ per }) => per !== 'org'));
  }

  plan(id: string): Plan {
    return find(this.plans, id, 'plan');
  }

  /** The plan at that step, or at its first. */
  step(plan: Plan, id: string | undefined): Plan {
    if (id === undefined) return plan.steps[0] ?? plan;
    if (plan.steps.length === 0) throw invalidField('step', `must be left out, since ${plan.name} has no steps`);
    return find(new Map(plan.steps.map((each) => [each.step?.id ?? '', each])), id, 'step');
  }

  /** The id of the lowest listed plan that is at least this one. */
  listedFrom(lowest: Plan): string {
    return (this.steps.find(({ rank, hidden }) => rank >= lowest.rank && !hidden) ?? lowest).id;
  }

  addon(id: string): Addon {
    return find(this.addons, id, 'addons');
  }

  feature(id: string): Feature {
    return find(this.features, id, 'feature');
  }

  resource(id: string): Resource {
    return find(this.resources, id, 'resource');
  }

  pack(id: string): Pack {
    return find(this.packs, id, 'pack');
  }

  /** Where none is named, the first is meant. */
  meter(id?: string): Meter {
    const meant = id ?? this.meters.keys().next().value;
    if (meant === undefined)
      throw invalidField('meter', 'is needed, and the catalog has none. Declare one in "meters"');
    return find(this.meters, meant, 'meter');
  }

  /** The cost of an `amount` of a meter, or of `usage` by the rates. `rules` are those for an amount. */
  costOf(
    { amount, usage, meter }: { amount?: unknown; usage?: unknown; meter?: string },
    rules?: Parameters<Meter['toUnits']>[1],
  ): Cost {
    if (usage === undefined) return { meter: this.meter(meter), units: this.meter(meter).toUnits(amount, rules) };
    if (amount !== undefined) throw invalidField('usage', 'stands in place of amount; give only one of them');
    const cost = priceUsage(this.rates, usage, meter === undefined ? undefined : this.meter(meter));
    if (cost.usage?.length === 0 && !rules?.allowZero) throw invalidField('usage', 'must have a quantity above zero');
    return cost;
  }
}
