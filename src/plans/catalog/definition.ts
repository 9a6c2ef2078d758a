import type { Role } from '../../common/index.js';

/** `-1` means unlimited too. */
export type Limit = number | 'unlimited';

/** `null` is unlimited. */
export function finite(limit: Limit): number | null {
  return limit === 'unlimited' || limit === -1 ? null : limit;
}

/** `hours` and `minutes` count from the first use, and `cooldownHours` from when nothing is left. */
export type Reset =
  | 'billing-month'
  | 'calendar-month'
  | 'weekly'
  | 'daily'
  | 'never'
  | { readonly hours: number }
  | { readonly minutes: number }
  | { readonly cooldownHours: number };

export type OneOrMore<Entry> = Entry | readonly Entry[];

/** What a plan says of one of the catalog's `values`. */
export type PlanValue = number | string | boolean | null | readonly string[];

export interface Money {
  /** In minor units, such as cents. */
  readonly amount: number;
  readonly currency: string;
  /** Without it, the price is found by the lookup key `<plan>_<interval>` or `pack_<id>`. */
  readonly stripePriceId?: string;
}

export interface PriceDefinition extends Money {
  readonly interval: 'month' | 'year';
  /** Charged for each seat. */
  readonly perSeat?: boolean;
  /** With `extraSeat`: the seats that `amount` pays for. Default: 0. */
  readonly includedSeats?: number;
  /** Makes `amount` a base fee. The price of each further seat, in minor units. */
  readonly extraSeat?: number;
}

export interface FeatureDefinition<Plan extends string = string> {
  readonly name: string;
  /** The lowest plan that has the feature. Left out, only an add-on has it. */
  readonly plan?: Plan;
  readonly description?: string;
}

export interface ResourceDefinition {
  readonly one: string;
  readonly many: string;
}

export interface MeterDefinition {
  readonly name: string;
  readonly unit: string;
  /** Default: `billing-month`. */
  readonly reset?: Reset;
  readonly decimals?: number;
  /** Unused allowance passes to the next period, until `max` has piled up. */
  readonly rollover?: { readonly max: number };
  readonly exhaustedHint?: string;
}

/** What something costs, so that a host can report facts and leave the prices to the catalog. */
export interface RateDefinition<Meter extends string = string> {
  readonly name?: string;
  /** Default: the catalog's first. */
  readonly meter?: Meter;
  /** What `per` of it cost. It may have more decimals than the meter. */
  readonly amount: number;
  /** Default: 1. */
  readonly per?: number;
  /** Charges in full for each `per` that is begun. */
  readonly roundUp?: boolean;
}

export interface AllowanceDefinition {
  readonly amount: Limit;
  /** Default: the meter's. */
  readonly reset?: Reset;
  /** `seat` multiplies one pool, and `member` gives each their own. */
  readonly per?: 'seat' | 'member';
  /** What is unused passes on, until `max` has piled up. Like `amount`, it is for each seat or member. */
  readonly rollover?: { readonly max: number };
}

/** A meter's allowances in their long form. */
export function allowanceList(given: OneOrMore<Limit | AllowanceDefinition> = []): AllowanceDefinition[] {
  return [given].flat().map((entry) => (typeof entry === 'object' ? entry : { amount: entry }));
}

export interface CapDefinition {
  readonly amount: Limit;
  /** Default: the meter's. */
  readonly reset?: Reset;
  /** Counts each member or API key apart. */
  readonly per?: 'member' | 'key';
  /** Caps only what the plan includes: beyond it, packs and grants are spent. */
  readonly includedOnly?: boolean;
}

/** What use beyond the allowances costs. It has an `amount` or `tiers`. */
export interface OverageDefinition {
  /** Minor units for `per` of the meter. 0 is a soft limit. */
  readonly amount?: number;
  /** Graduated: each prices the overage up to its `upTo`, and the last has none. */
  readonly tiers?: readonly { readonly upTo?: number; readonly amount: number }[];
  /** Default: 1. */
  readonly per?: number;
  /** Charges in full for each `per` that is begun. */
  readonly roundUp?: boolean;
  /** The most overage in one period, as an amount of the meter. */
  readonly max?: number;
  /** The customer has to turn it on. */
  readonly optIn?: boolean;
}

export interface ValueDefinition {
  readonly name: string;
}

/** What plans, steps and add-ons all give. */
export interface EntriesDefinition<Resource extends string = string, Meter extends string = string> {
  readonly limits?: Readonly<Partial<Record<Resource, Limit>>>;
  /** They add up, and the one that ends first is spent first. */
  readonly allowances?: Readonly<Partial<Record<Meter, OneOrMore<Limit | AllowanceDefinition>>>>;
  /** All must hold. A meter that has caps and no allowance is only capped. */
  readonly caps?: Readonly<Partial<Record<Meter, OneOrMore<CapDefinition>>>>;
}

/** One size of a plan. Each entry that it names replaces the plan's. */
export interface StepDefinition<
  Resource extends string = string,
  Meter extends string = string,
  Value extends string = string,
> extends EntriesDefinition<Resource, Meter> {
  readonly id: string;
  readonly name?: string;
  readonly prices?: readonly PriceDefinition[];
  readonly overage?: Readonly<Partial<Record<Meter, OverageDefinition>>>;
  readonly values?: Readonly<Partial<Record<Value, PlanValue>>>;
}

export interface PlanDefinition<
  Plan extends string = string,
  Resource extends string = string,
  Meter extends string = string,
  Value extends string = string,
> extends StepDefinition<Resource, Meter, Value> {
  readonly id: Plan;
  readonly name: string;
  readonly description?: string;
  /** Neither listed nor sold. Its subscribers keep it. */
  readonly hidden?: boolean;
  /** The ids that the plan had before. Whoever holds it under one of them keeps it. */
  readonly formerIds?: readonly string[];
  /** A trial through Stripe Checkout, with a card; once for each organisation. */
  readonly trialDays?: number;
  /** At least `min` seats are billed, and no member whose role is among `freeRoles`. */
  readonly seats?: { readonly min?: number; readonly freeRoles?: readonly Role[] };
  /** Overage is billed early when it reaches this sum, in minor units. */
  readonly invoiceAt?: number;
  /** Lowest first. The first is the default. */
  readonly steps?: readonly StepDefinition<Resource, Meter, Value>[];
  /** On the first plan: how many free accounts may use one device. */
  readonly accountsPerDevice?: number;
}

/** Sold beside a plan, on the same subscription. Its entries add to the plan's, times its quantity. */
export interface AddonDefinition<
  Plan extends string = string,
  Feature extends string = string,
  Resource extends string = string,
  Meter extends string = string,
> extends EntriesDefinition<Resource, Meter> {
  readonly id: string;
  readonly name: string;
  readonly description?: string;
  /** Neither listed nor sold. Whoever has it keeps it. */
  readonly hidden?: boolean;
  /** The lowest plan that can have it. */
  readonly plan?: Plan;
  /** The most that one organisation can have. */
  readonly max?: number;
  readonly prices: readonly Omit<PriceDefinition, 'includedSeats' | 'extraSeat'>[];
  readonly features?: readonly Feature[];
  /** Makes it a kind of seat, which serves the member who holds it. */
  readonly assign?: 'member';
}

export interface PackDefinition<Meter extends string = string, Plan extends string = string> {
  readonly id: string;
  readonly name?: string;
  readonly meter?: Meter;
  readonly quantity: number;
  readonly price: Money;
  /** How many of it the customer may buy at once. */
  readonly buy?: { readonly min?: number; readonly max?: number };
  readonly expiresInDays?: number;
  /** The lowest plan that may buy it. */
  readonly plan?: Plan;
  /** The customer may have it bought whenever the meter runs low. */
  readonly autoTopUp?: boolean;
}

export interface CatalogDefinition {
  /** For editors: where the catalog's JSON Schema is. */
  readonly $schema?: string;
  readonly features?: Readonly<Record<string, FeatureDefinition>>;
  readonly resources?: Readonly<Record<string, ResourceDefinition>>;
  readonly meters?: Readonly<Record<string, MeterDefinition>>;
  readonly rates?: Readonly<Record<string, RateDefinition>>;
  readonly values?: Readonly<Record<string, ValueDefinition>>;
  /** Lowest first. The first is the default. */
  readonly plans: readonly PlanDefinition[];
  readonly addons?: readonly AddonDefinition[];
  readonly packs?: readonly PackDefinition[];
  /** A trial without a card; once for each user. */
  readonly trial?: { readonly plan: string; readonly days: number };
}

/** The resources that Plangate counts itself. */
export const BUILT_IN_RESOURCES = {
  members: { one: 'member', many: 'members' },
  organizations: { one: 'organization', many: 'organizations' },
} as const satisfies Record<string, ResourceDefinition>;
