import type { Schemas } from '../index.js';
import { isLimited } from './catalog.js';
import {
  capitalize,
  formatAmount,
  formatMoney,
  formatNumber,
  formatValue,
  formatWindow,
  namesItsUnit,
  resourceWords,
  singular,
} from './format.js';

type Catalog = Schemas['CatalogView'];
type Plan = Schemas['PlanView'];
type Price = Schemas['PriceView'];
type Terms = Plan | Schemas['StepView'];
type Offer = Terms | Schemas['AddonView'];

/** "AI credits" keeps its capitals inside a sentence; "Dictation seconds" does not. */
const inSentence = (name: string): string => name.replace(/^\p{Lu}(?=\p{Ll})/u, (first) => first.toLowerCase());

function seatLines({ seats }: Plan, price: Price | undefined): string[] {
  const { extraSeat, includedSeats = 0, currency = '' } = price ?? {};
  const included =
    includedSeats > 0 ? `${includedSeats} ${includedSeats === 1 ? 'seat' : 'seats'} included, then ` : '';
  return [
    extraSeat !== undefined && `${included}${formatMoney({ amount: extraSeat, currency })} a seat`,
    seats.min > 1 && `At least ${seats.min} seats`,
    ...seats.freeRoles.map((role) => `${capitalize(role)}s are free`),
  ].filter((line) => line !== false);
}

function meterLines(catalog: Catalog, offer: Offer): string[] {
  return Object.entries(catalog.meters).flatMap(([id, meter]) => {
    const name = inSentence(meter.name);
    const line = (window: Offer['included' | 'caps'][number]): string => {
      const amount = window.amount ?? 0;
      const quantity = namesItsUnit(meter)
        ? `${formatNumber(amount)} ${amount === 1 ? singular(name) : name}`
        : `${formatAmount(catalog, id, amount)} of ${name}`;
      const namesItsWindow = /^(month|dai)ly /i.test(name) && window.per === 'org' && window.reset === meter.reset;
      return namesItsWindow ? quantity : `${quantity} ${formatWindow(window)}`;
    };
    const caps = offer.caps.filter((cap) => cap.meter === id).map((cap) => `Up to ${line(cap)}`);
    if (offer.allowances[id] === null) return caps.length > 0 ? caps : `Unlimited ${name}`;
    const included = offer.included.filter((each) => each.meter === id);
    return [...included.map((each) => line(each) + (each.rollover ? ', with rollover' : '')), ...caps];
  });
}

function limitLines(catalog: Catalog, { limits }: Offer): string[] {
  return Object.entries(catalog.resources).flatMap(([id, resource]) => {
    // What no plan limits tells no plan apart.
    if (!isLimited(catalog, id)) return [];
    const limit = limits[id];
    const { noun, format } = resourceWords(resource);
    if (limit === null) return `Unlimited ${noun(limit)}`;
    return limit ? `${format(limit)} ${noun(limit)}` : [];
  });
}

function valueLines(catalog: Catalog, { values }: Terms): string[] {
  return Object.entries(catalog.values).flatMap(([id, { name }]) => {
    const value = values[id] ?? false;
    return value === false ? [] : value === true ? name : `${name}: ${formatValue(value)}`;
  });
}

function overageLines(catalog: Catalog, { overage }: Terms, { currency }: Price): string[] {
  return Object.entries(overage).flatMap(([id, { amount: first, per, tiers }]) => {
    const meter = catalog.meters[id];
    // The first tier may be free.
    const amount = first || tiers.find((tier) => tier.amount > 0)?.amount;
    if (!meter || !amount) return [];
    // A fraction of a cent would be shown rounded, so it is shown for more units.
    const times = [1, 10, 100, 1000].find((each) => Number.isInteger(+(amount * each).toFixed(6))) ?? 1_000_000;
    const cost = formatMoney({ amount: Math.round(amount * times), currency });
    const count = per * times;
    const units = namesItsUnit(meter)
      ? count === 1
        ? 'each'
        : `per ${formatNumber(count)}`
      : `per ${count === 1 ? singular(meter.unit) : formatAmount(catalog, id, count)}`;
    return `More ${inSentence(meter.name)}: ${cost} ${units}${tiers.length > 1 ? ', in tiers' : ''}`;
  });
}

/** What a plan includes at one step and price, apart from its features. */
export function planLines(
  catalog: Catalog,
  plan: Plan,
  step: Schemas['StepView'] | undefined,
  price: Price | undefined,
): string[] {
  const terms = step ?? plan;
  return [
    ...seatLines(plan, price),
    ...meterLines(catalog, terms),
    ...limitLines(catalog, terms),
    ...valueLines(catalog, terms),
    ...(price ? overageLines(catalog, terms, price) : []),
  ];
}

/** What one of an add-on brings, as far as its name does not say so. */
export function addonLines(catalog: Catalog, addon: Schemas['AddonView']): string[] {
  const features = addon.features.map((id) => catalog.features[id]?.name ?? id);
  return [
    ...features.filter((name) => name !== addon.name),
    ...meterLines(catalog, addon),
    ...limitLines(catalog, addon),
  ];
}
