import {
  among,
  byName,
  declaredIn,
  fault,
  flag,
  identifier,
  list,
  listOf,
  maybe,
  namedEach,
  recordOf,
  rule,
  shape,
  whole,
  words,
  type Check,
} from './checks.js';
import { combinationFaults } from './combinations.js';
import { BUILT_IN_RESOURCES, type CatalogDefinition } from './definition.js';
import { allowances, amountOf, caps, limit, meter, meterName, planValue, rate } from './metering-checks.js';
import { addonPrices, count, invoiceAt, MONEY, overage, planPrices, seats, stepId } from './selling-checks.js';

function formerIds(plans: Record<string, unknown>[]): Check {
  const taken = plans.flatMap((each) => [each.id, each.formerIds].flat());
  const unique = rule('an id that no plan has, or names again', (id) => taken.indexOf(id) === taken.lastIndexOf(id));
  return list((id, path) => [identifier, unique].flatMap((check) => check(id, path)));
}

function recordsOf(value: unknown): Record<string, unknown>[] {
  return (Array.isArray(value) ? value : []).map(recordOf);
}

function limitsOf(catalog: Record<string, unknown>, isRequired: (resource: string) => boolean = () => false): Check {
  const resources = { ...BUILT_IN_RESOURCES, ...recordOf(catalog.resources) };
  const check = byName('resources', resources, (_, id) => (isRequired(id) ? limit() : maybe(limit())));
  return (value, path) => check(value ?? {}, path);
}

function metering(catalog: Record<string, unknown>): Record<string, Check> {
  return { allowances: maybe(allowances(recordOf(catalog.meters))), caps: maybe(caps(recordOf(catalog.meters))) };
}

function plan(catalog: Record<string, unknown>, plans: Record<string, unknown>[]): Check {
  const limiting = (resource: string) => (entries: Record<string, unknown>) => resource in recordOf(entries.limits);
  const everywhere = plans.flatMap((each) => [each, ...recordsOf(each.steps)]);
  const ofStep = {
    prices: maybe(planPrices),
    limits: limitsOf(catalog),
    ...metering(catalog),
    overage: maybe(overage(recordOf(catalog.meters))),
    values: maybe(byName('values', catalog.values, () => maybe(planValue))),
  };
  return (value, path) => {
    const steps = recordsOf(recordOf(value).steps);
    // Once one plan limits a resource, every plan must say how: silence could mean none, or no limit.
    const isRequired = (resource: string): boolean =>
      everywhere.some(limiting(resource)) && !(steps.length > 0 && steps.every(limiting(resource)));
    return shape({
      id: identifier,
      name: words,
      description: maybe(words),
      hidden: maybe(flag),
      formerIds: maybe(formerIds(plans)),
      trialDays: maybe(whole(1, 730)),
      ...ofStep,
      limits: limitsOf(catalog, isRequired),
      seats: maybe(seats),
      invoiceAt: maybe(invoiceAt),
      steps: maybe(listOf(shape({ id: stepId, name: maybe(words), ...ofStep }), 'id')),
      accountsPerDevice: maybe(whole(1, 1000)),
    })(value, path);
  };
}

function addon(catalog: Record<string, unknown>, planId: Check): Check {
  return shape({
    id: identifier,
    name: words,
    description: maybe(words),
    hidden: maybe(flag),
    plan: maybe(planId),
    max: maybe(count),
    prices: addonPrices,
    features: maybe(list(declaredIn('features', Object.keys(recordOf(catalog.features))))),
    limits: limitsOf(catalog),
    ...metering(catalog),
    assign: maybe(among(['member'])),
  });
}

function pack(meters: Record<string, unknown>, planId: Check): Check {
  const names = Object.keys(meters);
  return (value, path) => {
    const named = recordOf(value).meter;
    return shape({
      id: identifier,
      name: maybe(words),
      meter: meterName(meters),
      quantity: amountOf(meters[typeof named === 'string' ? named : (names[0] ?? '')]),
      price: shape(MONEY),
      buy: maybe(shape({ min: maybe(count), max: maybe(count) })),
      expiresInDays: maybe(whole(1, 3650)),
      plan: maybe(planId),
      autoTopUp: maybe(flag),
    })(value, path);
  };
}

export function catalogFaults(given: unknown): string[] {
  const catalog = recordOf(given);
  const plans = recordsOf(catalog.plans);
  const planId = declaredIn(
    'plans',
    plans.map(({ id }) => String(id)),
  );
  const planList = listOf(plan(catalog, plans), 'id');
  const faults = shape({
    $schema: maybe(words),
    features: maybe(namedEach(shape({ name: words, plan: maybe(planId), description: maybe(words) }))),
    resources: maybe(namedEach(shape({ one: words, many: words }))),
    meters: maybe(namedEach(meter)),
    rates: maybe(namedEach(rate(recordOf(catalog.meters)))),
    values: maybe(namedEach(shape({ name: words }))),
    plans: (value, path) =>
      plans.length > 0 ? planList(value, path) : fault(path, value, 'a list of at least one plan'),
    addons: maybe(listOf(addon(catalog, planId), 'id')),
    packs: maybe(listOf(pack(recordOf(catalog.meters), planId), 'id')),
    trial: maybe(shape({ plan: planId, days: whole(1, 730) })),
  })(given, '');
  return faults.length > 0 ? faults : combinationFaults(given as CatalogDefinition);
}
