import type { Schemas } from '../index.js';

/** Stripe's minor units. `Intl` has other ones: it would show forints and rupiahs a hundred times too high. */
export function decimalsOf(currency: string): number {
  if (/bif|clp|djf|gnf|jpy|kmf|krw|mga|pyg|rwf|vnd|vuv|xaf|xof|xpf/i.test(currency)) return 0;
  return /bhd|jod|kwd|omr|tnd/i.test(currency) ? 3 : 2;
}

export function formatMoney({ amount, currency }: Schemas['MoneyView']): string {
  const decimals = decimalsOf(currency);
  const digits = { minimumFractionDigits: decimals, trailingZeroDisplay: 'stripIfInteger' } as const;
  return (amount / 10 ** decimals).toLocaleString('en', { style: 'currency', currency, ...digits });
}

export function formatPeriod({ interval, perSeat }: Schemas['PriceView']): string {
  return perSeat ? `per member, per ${interval}` : `per ${interval}`;
}

const SPANS = {
  'billing-month': 'a month',
  'calendar-month': 'a month',
  weekly: 'a week',
  daily: 'a day',
  never: 'in all',
  cooldown: 'at a time',
};
const PARTIES = { org: '', seat: ' per seat', member: ' per member', key: ' per API key' };

/** Such as "a day", or "every 5 hours per member". */
export function formatWindow({
  reset,
  minutes,
  per,
}: Pick<Schemas['PlanCapView'], 'reset' | 'minutes' | 'per'>): string {
  if (reset !== 'first-use') return SPANS[reset] + PARTIES[per];
  const length = minutes ?? 0;
  const span = length % 60 === 0 ? `every ${length / 60} hours` : `every ${formatNumber(length)} minutes`;
  return (length === 1 ? 'a minute' : length === 60 ? 'an hour' : span) + PARTIES[per];
}

/** What a plan says of one of the catalog's values. */
export function formatValue(value: Schemas['PlanView']['values'][string]): string {
  if (typeof value === 'number') return formatNumber(value);
  if (typeof value === 'string') return value;
  return Array.isArray(value) ? value.join(', ') : value ? 'Yes' : 'No';
}

export function formatNumber(value: number): string {
  return value.toLocaleString('en', { maximumFractionDigits: 6 });
}

/** A unit is given in the plural. */
export function singular(unit: string): string {
  return unit.replace(/(?<=[^s])(?<!ie)s$/, '');
}

/** Such as "50 credits". */
export function formatAmount({ meters }: Schemas['CatalogView'], meter: string, quantity: number): string {
  const unit = meters[meter]?.unit ?? meter;
  return `${formatNumber(quantity)} ${Math.abs(quantity) === 1 ? singular(unit) : unit}`;
}

/** "AI credits" says that it counts credits. "Data transfer" does not say that it counts GB. */
export function namesItsUnit({ name, unit }: Schemas['MeterView']): boolean {
  return ` ${name} `.toLowerCase().includes(` ${unit.toLowerCase()} `);
}

const DATE_STYLES = {
  date: { dateStyle: 'medium' },
  dateTime: { dateStyle: 'medium', timeStyle: 'short' },
  day: { month: 'short', day: 'numeric' },
  dayTime: { month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit' },
  utcDay: { month: 'short', day: 'numeric', timeZone: 'UTC' },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

/** In the reader's time zone, but for `utcDay`. A day is a date without its year. */
export function formatDate(time: string, style: keyof typeof DATE_STYLES = 'date'): string {
  return new Date(time).toLocaleString('en', DATE_STYLES[style]);
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

const BYTES = /^bytes\b( of )?/i;
const BYTE_UNITS = ['B', 'KB', 'MB', 'GB', 'TB', 'PB'];

function formatBytes(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), BYTE_UNITS.length - 1);
  return `${formatNumber(Math.round((bytes / 1024 ** power) * 10) / 10)} ${BYTE_UNITS[power]}`;
}

/** How to name and count a resource. One that the catalog counts in "bytes of storage" reads "5 GB storage". */
export function resourceWords({ one, many }: Schemas['ResourceView']): {
  noun: (count: number | null) => string;
  format: (count: number) => string;
} {
  if (BYTES.test(many)) return { noun: () => many.replace(BYTES, '') || 'data', format: formatBytes };
  return { noun: (count) => (count === 1 ? one : many), format: formatNumber };
}
