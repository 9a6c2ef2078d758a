import { isRecord } from '../../common/index.js';
import { MAX_QUANTITY } from '../../http/index.js';
import {
  among,
  byName,
  declaredIn,
  fault,
  flag,
  maybe,
  oneOrMore,
  recordOf,
  rule,
  shape,
  whole,
  words,
  type Check,
} from './checks.js';
import { exactUnits } from './meter.js';

const MAX_DECIMALS = 6;
const RESETS = ['billing-month', 'calendar-month', 'weekly', 'daily', 'never'];

const hours = rule(
  'a number of hours above zero',
  (value) => typeof value === 'number' && value > 0 && value <= 87_600,
);
const SPANS: Record<string, Check> = { hours, minutes: whole(1, 525_600), cooldownHours: hours };

const reset: Check = (value, path) => {
  const span = Object.entries(SPANS).find(([name]) => name in recordOf(value));
  if (span) return shape(Object.fromEntries([span]))(value, path);
  return RESETS.includes(value as string)
    ? []
    : fault(path, value, `one of: ${RESETS.join(', ')}, {"hours": 5}, {"minutes": 1}, {"cooldownHours": 24}`);
};

function decimalsOf(meter: unknown): number {
  const { decimals } = recordOf(meter);
  return Number.isInteger(decimals) ? Number(decimals) : 0;
}

function isAmount(value: unknown, decimals: number): boolean {
  return typeof value === 'number' && value >= 0 && (exactUnits(value, decimals) ?? Infinity) <= MAX_QUANTITY;
}

function numberWith(decimals: number): string {
  return decimals === 0 ? 'a whole number' : `a multiple of ${1 / 10 ** decimals}`;
}

/** Adds the other fix for a number that is finer than its meter. */
function orMoreDecimals(check: Check, decimals: number): Check {
  return (value, path) => {
    const isFiner = typeof value === 'number' && value > 0 && exactUnits(value, decimals) === undefined;
    const fix = isFiner && exactUnits(value, MAX_DECIMALS) ? ' For finer amounts, give the meter more "decimals".' : '';
    return check(value, path).map((message) => message + fix);
  };
}

export function amountOf(meter: unknown): Check {
  const decimals = decimalsOf(meter);
  const accepts = (value: unknown): boolean => value !== 0 && isAmount(value, decimals);
  return orMoreDecimals(rule(`${numberWith(decimals)}, above zero`, accepts), decimals);
}

export function limit(decimals = 0): Check {
  const accepts = (value: unknown): boolean => value === 'unlimited' || value === -1 || isAmount(value, decimals);
  return rule(`${numberWith(decimals)}, or "unlimited"`, accepts);
}

function limitOf(meter: unknown): Check {
  return orMoreDecimals(limit(decimalsOf(meter)), decimalsOf(meter));
}

function rollover(meter: unknown, itsReset: unknown): Check {
  if (itsReset !== 'never' && !('minutes' in recordOf(itsReset))) return shape({ max: amountOf(meter) });
  return (value, path) =>
    fault(path, value, `left out, since nothing rolls over at the reset ${JSON.stringify(itsReset)}`);
}

export const meter: Check = (value, path) =>
  shape({
    name: words,
    unit: words,
    reset: maybe(reset),
    decimals: maybe(whole(0, MAX_DECIMALS)),
    rollover: maybe(rollover(value, recordOf(value).reset)),
    exhaustedHint: maybe(words),
  })(value, path);

/** Where it is left out, the first meter is meant. */
export function meterName(meters: Record<string, unknown>): Check {
  const names = Object.keys(meters);
  return names.length > 0 ? maybe(among(names)) : declaredIn('meters', names);
}

export function rate(meters: Record<string, unknown>): Check {
  return shape({
    name: maybe(words),
    meter: meterName(meters),
    amount: rule('a number, zero or more', (value) => typeof value === 'number' && value >= 0 && value <= MAX_QUANTITY),
    per: maybe(whole(1, MAX_QUANTITY)),
    roundUp: maybe(flag),
  });
}

function byMeter(meters: Record<string, unknown>, entry: (meter: unknown) => Check): Check {
  return byName('meters', meters, (each) => maybe(oneOrMore(entry(each))));
}

export function allowances(meters: Record<string, unknown>): Check {
  return byMeter(meters, (each) => (value, path) => {
    const size = limitOf(each);
    if (!isRecord(value)) return size(value, path);
    return shape({
      amount: size,
      reset: maybe(reset),
      per: maybe(among(['seat', 'member'])),
      rollover: maybe(rollover(each, value.reset ?? recordOf(each).reset)),
    })(value, path);
  });
}

export function caps(meters: Record<string, unknown>): Check {
  return byMeter(meters, (each) =>
    shape(
      {
        amount: limitOf(each),
        reset: maybe(reset),
        per: maybe(among(['member', 'key'])),
        includedOnly: maybe(flag),
      },
      { expects: 'an object, such as {"amount": 100, "reset": "daily"}' },
    ),
  );
}

export const planValue = rule(
  'a number, text, true, false, null, or a list of texts',
  (value) =>
    value === null ||
    ['string', 'boolean'].includes(typeof value) ||
    Number.isFinite(value) ||
    (Array.isArray(value) && value.every((item) => typeof item === 'string')),
);
