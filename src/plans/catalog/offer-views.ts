import { sum } from '../../common/index.js';
import type { Catalog, Feature, Pack } from './catalog.js';
import type {
  AddonView,
  EntriesView,
  FeatureView,
  OverageView,
  PackView,
  PlanView,
  StepView,
} from './catalog.views.js';
import type { Meter } from './meter.js';
import type { Overage } from './overage.js';
import type { Addon, Plan } from './plan.js';
import { windowView } from './window.view.js';
import { sizeOf } from './windows.js';

function entriesView(catalog: Catalog, { prices, limits, windows }: Plan | Addon): EntriesView {
  const view: EntriesView = {
    prices: prices.map((price) => ({ ...price, stripePriceId: undefined })),
    limits: Object.fromEntries(limits),
    allowances: {},
    included: [],
    caps: [],
  };
  for (const [id, { allowances, caps }] of windows) {
    const meter = catalog.meter(id);
    const total = sum(allowances, (each) => sizeOf(each, 1));
    view.allowances[id] = meter.toLimit(total);
    for (const { reset, per, parts } of allowances) {
      for (const { amount, perSeat, rolloverMax } of parts.filter((part) => part.amount > 0)) {
        const window = windowView(reset, perSeat ? 'seat' : per);
        const rollover = meter.toAmount(rolloverMax) || null;
        view.included.push({ meter: id, amount: meter.toLimit(amount), ...window, rollover });
      }
    }
    for (const { amount, reset, per, includedOnly } of caps.filter((cap) => cap.amount < Infinity)) {
      view.caps.push({ meter: id, amount: meter.toAmount(amount), ...windowView(reset, per), includedOnly });
    }
  }
  return view;
}

function overageView(meter: Meter, { tiers, per, roundUp, max, optIn }: Overage): OverageView {
  return {
    amount: tiers[0]?.amount ?? 0,
    per: meter.toAmount(per),
    tiers: tiers.map(({ upTo, amount }) => ({ upTo: meter.toLimit(upTo), amount })),
    roundUp,
    max: meter.toAmount(max),
    optIn,
  };
}

function termsView(catalog: Catalog, plan: Plan): Omit<StepView, 'id' | 'name'> {
  const overage = [...plan.overage].map(([id, each]) => [id, overageView(catalog.meter(id), each)] as const);
  return { ...entriesView(catalog, plan), overage: Object.fromEntries(overage), values: plan.values };
}

export function planView(catalog: Catalog, plan: Plan): PlanView {
  const features = [...catalog.features.values()].filter((feature) => feature.plan && feature.plan.rank <= plan.rank);
  return {
    id: plan.id,
    name: plan.name,
    description: plan.description ?? null,
    isDefault: plan.rank === 0,
    trialDays: plan.trialDays ?? null,
    features: features.map((feature) => feature.id),
    ...termsView(catalog, plan),
    seats: { min: plan.seats.min, freeRoles: [...plan.seats.freeRoles] },
    invoiceAt: plan.invoiceAt,
    steps: plan.steps.map((each) => ({
      id: each.step?.id ?? '',
      name: each.step?.name ?? null,
      ...termsView(catalog, each),
    })),
  };
}

export function addonView(catalog: Catalog, addon: Addon): AddonView {
  return {
    id: addon.id,
    name: addon.name,
    description: addon.description ?? null,
    plan: catalog.listedFrom(addon.plan),
    max: addon.max,
    assign: addon.assigned ? 'member' : null,
    features: [...addon.features],
    ...entriesView(catalog, addon),
  };
}

export function featureView(catalog: Catalog, { id, name, description, plan }: Feature): FeatureView {
  const addon = plan ? undefined : [...catalog.addons.values()].find(({ features }) => features.includes(id));
  const lowest = catalog.listedFrom(plan ?? addon?.plan ?? catalog.defaultPlan);
  return { name, description: description ?? null, plan: lowest, addon: addon?.id };
}

export function packView(catalog: Catalog, pack: Pack): PackView {
  const { id, name, meter, quantity, price, buy, expiresInDays, plan, autoTopUp } = pack;
  return {
    id,
    name,
    meter: meter.id,
    quantity,
    price: { amount: price.amount, currency: price.currency },
    buy,
    expiresInDays,
    plan: plan && catalog.listedFrom(plan),
    autoTopUp,
  };
}
