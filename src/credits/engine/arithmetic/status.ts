import { isoTime, sum } from '../../../common/index.js';
import { PERIOD, windowView } from '../../../plans/index.js';
import type { Gauge } from './gauge.js';
import { runningBill } from './overage-bills.js';
import { toMinor } from './prices.js';
import type { Purse } from './purse.js';
import type { MeterDetails, MeterStatus, OverageStatus, WindowStatus } from './state.js';

export function dateOf(time: number | null): string | null {
  return time === null ? null : isoTime(time);
}

/** The allowance that renews first. Without any, the meter's period stands in. */
export function nextToRenew({ allowances, balance }: Purse): Gauge {
  return allowances.find(({ tally }) => tally.end !== null) ?? allowances[0] ?? balance.period;
}

export function statusOf(purse: Purse): MeterStatus {
  const { allowances, balance, remaining } = purse;
  const { meter } = balance;
  const status: MeterStatus = {
    used: meter.toAmount(sum(allowances, ({ tally }) => tally.used)),
    total: meter.toLimit(sum(allowances, ({ size }) => size)),
    extra: meter.toAmount(balance.extra),
    remaining: meter.toLimit(remaining),
    resetDate: dateOf(nextToRenew(purse).tally.end),
    status: wordFor(purse, remaining),
  };
  const debt = balance.state.debt + (purse.member?.state.debt ?? 0);
  if (debt > 0) status.debt = meter.toAmount(debt);
  const overage = overageStatusOf(purse);
  if (overage) status.overage = overage;
  return status;
}

export function overageStatusOf({ balance: { state, now, meter, standing } }: Purse): OverageStatus | undefined {
  const bill = runningBill(state.overage, now);
  if (!bill && !standing.plan.overage.has(meter.id)) return undefined;
  return { used: meter.toAmount(bill?.used ?? 0), amount: toMinor(bill?.micros ?? 0) };
}

export function detailsOf(purse: Purse): MeterDetails {
  const { allowances, caps, balance } = purse;
  const shown = ({ window, size, tally }: Gauge, used = tally.used): WindowStatus => ({
    ...windowView(window.reset, window.per),
    total: balance.meter.toLimit(size),
    used: balance.meter.toAmount(used),
    resetDate: dateOf(tally.end),
  });
  const details: MeterDetails = statusOf(purse);
  if (allowances.some(({ window }) => window.key !== PERIOD))
    details.allowances = allowances.map((each) => shown(each));
  if (caps.length > 0) {
    details.caps = caps.map((cap) => ({ ...shown(cap, purse.usedOf(cap)), includedOnly: cap.window.includedOnly }));
  }
  return details;
}

function wordFor(purse: Purse, remaining: number): MeterStatus['status'] {
  const { allowances, balance } = purse;
  if (remaining === 0 && purse.goesOn) return 'active';
  if (remaining !== Infinity && allowances.some((each) => each.isCoolingDown)) return 'cooldown';
  if (remaining === 0) return 'exhausted';
  if (balance.standing.source === 'trial') return 'trial';
  return remaining === Infinity ? 'unlimited' : 'active';
}
