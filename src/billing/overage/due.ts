import { formatDay, formatDayOfYear, formatNumber, HOUR, sumOfAmounts } from '../../common/index.js';
import type { Debtor, Owed } from '../../credits/index.js';
import { LEAST_CHARGE, type Catalog, type Standing } from '../../plans/index.js';
import type { OverageLine } from './overage-invoice.entity.js';

export function byCurrency(owed: Owed[]): Map<string, Owed[]> {
  return new Map(owed.map(({ currency }) => [currency, owed.filter((each) => each.currency === currency)]));
}

export function subscribedUntil({ row }: Standing): number {
  const grant = row.grants?.find(([source]) => source === 'subscription');
  return !grant || row.deleted ? -Infinity : (grant[2] ?? Infinity);
}

/** Under Managed Payments only a running subscription can be billed, so its last bill is made a little early. */
export function dueOf({ standing, owed }: Debtor, isManaged: boolean): Owed[] {
  const { time, plan } = standing;
  if (subscribedUntil(standing) <= time + (isManaged ? HOUR : 0)) return owed;
  return [...byCurrency(owed).values()].flatMap((all) => {
    const due = sumOfAmounts(all) >= (plan.invoiceAt ?? Infinity) ? all : all.filter(({ end }) => end <= time);
    // Where a currency's least charge is higher, Stripe carries the sum over itself.
    return sumOfAmounts(due) >= LEAST_CHARGE ? due : [];
  });
}

export function lineOf({ meters }: Catalog, owed: Owed, now: number): OverageLine {
  const [meter, end] = [meters.get(owed.meter), Math.max(owed.start, Math.min(owed.end, now))];
  const what = meter ? `${meter.name}: ${formatNumber(meter.toAmount(owed.units))} ${meter.unit}` : owed.meter;
  const from = formatDay(owed.start) === formatDay(end) ? '' : `${formatDayOfYear(owed.start)} to `;
  return { ...owed, end, description: `${what} of overage, ${from}${formatDay(end)}` };
}
