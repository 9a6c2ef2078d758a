import type { RowMark } from '../database/index.js';
import type { Catalog, Feature } from './catalog/catalog.js';
import type { PriceDefinition } from './catalog/definition.js';
import type { Addon, Plan } from './catalog/plan.js';

export const GRANT_SOURCES = ['subscription', 'license', 'operator', 'identity', 'trial'] as const;
export type GrantSource = (typeof GRANT_SOURCES)[number];

/** One customer's special terms. `null` is unlimited, and allowances are in units. */
export interface Overrides {
  features?: Record<string, boolean>;
  limits?: Record<string, number | null>;
  allowances?: Record<string, number | null>;
}

/** What decides how much an organisation may spend beyond its plan. Money is in minor units for each billing month. */
export interface Spending {
  /** The customer's choice, if they have made one. */
  overage?: boolean;
  limit?: number | null;
  meters?: Record<string, number>;
  /** An invoice for overage is overdue. */
  overdue?: boolean;
  /** What automatic top-ups have cost, by meter, in the period until `end`. */
  topUps?: { end: number; meters: Record<string, number> };
}

/** What a subscription has beyond its plan. */
export interface Purchase {
  step?: string;
  addons?: Record<string, number>;
  /** Whatever is added to it needs a price of this kind. */
  billing?: Pick<PriceDefinition, 'interval' | 'currency'>;
}

export interface HeldAddon {
  readonly addon: Addon;
  readonly quantity: number;
}

const NONE: readonly never[] = [];

/** What decides an organisation's plan, as stored. Times are in epoch milliseconds. */
export interface StandingFields {
  id: string;
  /** `null` for a device with no account. */
  slug: string | null;
  name: string;
  createdAt: number;
  grants: [source: GrantSource, plan: string, endsAt: number | null][] | null;
  anchor: number | null;
  freeAllowance: boolean | null;
  overrides: Overrides | null;
  deleted: boolean;
  /** The seats that a subscription pays for, if it is by seat. */
  seats: number | null;
  /** The subscription is past its trial, and its invoices are being paid. */
  paying?: boolean | null;
  spending?: Spending | null;
  purchase?: Purchase | null;
  /** One of them differs after any write to the other fields. */
  orgMark: RowMark | null;
  termsMark: RowMark | null;
}

/** What an organisation is entitled to at one moment. */
export class Standing {
  /** At its step. */
  readonly plan: Plan;
  readonly source: GrantSource | 'default' = 'default';
  /** When the grant behind the plan ends, if it does. */
  readonly endsAt: number | null = null;
  /** Those of the subscription, while it runs. */
  readonly addons: readonly HeldAddon[] = NONE;

  constructor(
    readonly catalog: Catalog,
    readonly row: StandingFields,
    readonly time: number,
    /** The kinds of seat of the member whom it is for, if it is for one. */
    readonly memberAddons?: readonly string[],
  ) {
    this.plan = catalog.defaultPlan;
    for (const [source, planId, endsAt] of row.grants ?? []) {
      const plan = catalog.plansByAnyId.get(planId);
      if (!plan || (endsAt !== null && endsAt <= time)) continue;
      const purchase = source === 'subscription' ? row.purchase : undefined;
      if (purchase?.addons) this.addons = heldAddons(catalog, purchase.addons);
      if (!this.isBeatenBy(plan, source)) continue;
      this.plan = (purchase?.step && plan.steps.find(({ step }) => step?.id === purchase.step)) || plan;
      this.source = source;
      this.endsAt = endsAt;
    }
  }

  get orgId(): string {
    return this.row.id;
  }

  get slug(): string | null {
    return this.row.slug;
  }

  /** Where billing months count from, in whole seconds like Stripe's times. */
  get anchor(): number {
    return Math.floor((this.row.anchor ?? this.row.createdAt) / 1000) * 1000;
  }

  at(time: number): Standing {
    return time === this.time ? this : new Standing(this.catalog, this.row, time, this.memberAddons);
  }

  /** As it would be with these fields changed. */
  with(changes: Partial<StandingFields>): Standing {
    return new Standing(this.catalog, { ...this.row, ...changes }, this.time, this.memberAddons);
  }

  forMember(addons: readonly string[] | null): Standing {
    return new Standing(this.catalog, this.row, this.time, addons ?? NONE);
  }

  /** As it would be with a subscription to `plan`, the present add-ons, and these. */
  supposing(plan: Plan, more: Record<string, number> = {}): Standing {
    const addons = { ...Object.fromEntries(this.addons.map(({ addon, quantity }) => [addon.id, quantity])), ...more };
    return this.with({ grants: [['subscription', plan.id, null]], purchase: { step: plan.step?.id, addons } });
  }

  /** A kind of seat needs a plan that is paid for or granted, and a subscription must be able to bill it. */
  mayAssign(addon: Addon): boolean {
    if (!addon.assigned || this.source === 'default' || this.source === 'trial') return false;
    const billing = this.source === 'subscription' ? this.row.purchase?.billing : undefined;
    return addon.plan.rank <= this.plan.rank && (!billing || isSoldBy(addon, billing));
  }

  /** The organisation's add-ons, and those kinds of seat among `held` that are in force. */
  addonsServing(held: readonly string[] | null | undefined): readonly HeldAddon[] {
    if (this.addons.length === 0 && !held?.length) return NONE;
    const own = heldAddons(this.catalog, Object.fromEntries(held?.map((id) => [id, 1]) ?? []));
    return [...this.addons.filter(({ addon }) => !addon.assigned), ...own.filter(({ addon }) => this.mayAssign(addon))];
  }

  hasFeature(feature: Feature, plan = this.plan): boolean {
    return (
      this.row.overrides?.features?.[feature.id] ??
      (plan.rank >= (feature.plan?.rank ?? Infinity) ||
        this.addonsServing(this.memberAddons).some(({ addon }) => addon.features.includes(feature.id)))
    );
  }

  /** `null` is unlimited. Add-ons come on top of an operator's special limit too, since they are paid for. */
  limitOf(resource: string, plan = this.plan): number | null {
    const special = this.row.overrides?.limits?.[resource];
    let limit = (special === undefined ? plan.limits.get(resource) : special) ?? Infinity;
    for (const { addon, quantity } of this.addons) {
      if (addon.limits.has(resource)) limit += (addon.limits.get(resource) ?? Infinity) * quantity;
    }
    return limit === Infinity ? null : limit;
  }

  /** The lowest plan or step above the present one that is listed and satisfies `admits`. */
  lowestUpgrade(admits: (plan: Plan) => boolean): Plan | undefined {
    const { steps } = this.catalog;
    const isOpen = ({ hidden, id }: Plan): boolean => !hidden || id === this.plan.id;
    return steps.slice(steps.indexOf(this.plan) + 1).find((plan) => isOpen(plan) && admits(plan));
  }

  private isBeatenBy(plan: Plan, source: GrantSource): boolean {
    if (plan.rank !== this.plan.rank) return plan.rank > this.plan.rank;
    return this.source === 'default' || GRANT_SOURCES.indexOf(source) < GRANT_SOURCES.indexOf(this.source);
  }
}

export function isSoldBy({ prices }: Plan | Addon, billing: NonNullable<Purchase['billing']>): boolean {
  return prices.some(({ interval, currency }) => interval === billing.interval && currency === billing.currency);
}

function heldAddons({ addons }: Catalog, quantities: Record<string, number>): HeldAddon[] {
  return Object.entries(quantities).flatMap(([id, quantity]) => {
    const addon = addons.get(id);
    return addon && quantity > 0 ? [{ addon, quantity }] : [];
  });
}
