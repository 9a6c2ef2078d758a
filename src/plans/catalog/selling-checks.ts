import { ROLES } from '../../common/index.js';
import {
  among,
  byName,
  fault,
  flag,
  list,
  listOf,
  maybe,
  recordOf,
  rule,
  shape,
  whole,
  type Check,
  words,
} from './checks.js';
import { amountOf } from './metering-checks.js';

const MAX_MONEY = 99_999_999;

/** The most seats, add-ons or packs in one purchase. */
export const MAX_COUNT = 999_999;

export const count = whole(1, MAX_COUNT);

function money(min: number): Check {
  return (value, path) =>
    typeof value === 'number' && value > 0 && !Number.isInteger(value)
      ? fault(path, value, 'a whole number of minor units, such as cents: 19.99 is written 1999')
      : whole(min, MAX_MONEY)(value, path);
}

export const MONEY = {
  amount: money(0),
  currency: rule('a three-letter currency code such as "usd"', (value) => /^[a-z]{3}$/i.test(String(value))),
  stripePriceId: maybe(words),
};

const PRICE = { interval: among(['month', 'year']), ...MONEY, perSeat: maybe(flag) };

export const addonPrices = listOf(shape(PRICE), 'interval');

export const planPrices = listOf(
  shape({ ...PRICE, includedSeats: maybe(whole(0, MAX_COUNT)), extraSeat: maybe(money(0)) }),
  'interval',
);

export const seats = shape({ min: maybe(count), freeRoles: maybe(list(among(ROLES))) });

export const invoiceAt = money(1);

export const stepId = rule(
  'text of letters, digits and . _ : -, such as "200"',
  (value) => typeof value === 'string' && /^[a-z\d][\w.:-]{0,63}$/i.test(value),
);

const unitPrice = rule(
  'a number of minor units, such as cents; 0 is a soft limit',
  (value) => typeof value === 'number' && value >= 0 && value <= MAX_MONEY,
);

function tiers(quantity: Check): Check {
  const each = list(shape({ upTo: maybe(quantity), amount: unitPrice }));
  return (value, path) => {
    if (!Array.isArray(value) || value.length === 0) return fault(path, value, 'a list of at least one tier');
    const bounds = value.map((tier) => recordOf(tier).upTo);
    const disorder = bounds.flatMap((upTo, index) => {
      const [at, before] = [`${path}[${index}].upTo`, Number(bounds[index - 1] ?? 0)];
      if (index < bounds.length - 1) return Number(upTo) > before ? [] : fault(at, upTo, `a number above ${before}`);
      return upTo === undefined ? [] : fault(at, upTo, 'left out, since the last tier has no end; "max" sets one');
    });
    return [...each(value, path), ...disorder];
  };
}

function overageOfMeter(meter: unknown): Check {
  const quantity = amountOf(meter);
  const leftOut = rule('left out, since the tiers have the prices', (value) => value === undefined);
  return (value, path) =>
    shape({
      amount: recordOf(value).tiers === undefined ? unitPrice : leftOut,
      tiers: maybe(tiers(quantity)),
      per: maybe(quantity),
      roundUp: maybe(flag),
      max: maybe(quantity),
      optIn: maybe(flag),
    })(value, path);
}

export function overage(meters: Record<string, unknown>): Check {
  return byName('meters', meters, (meter) => maybe(overageOfMeter(meter)));
}
