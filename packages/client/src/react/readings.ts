import type { Schemas } from '../index.js';
import { capitalize, formatDate, formatNumber, formatWindow, namesItsUnit, resourceWords } from './format.js';

/** What a tile says of a meter or a resource. */
interface Reading {
  label: string;
  figure: string;
  rest: string;
  /** From 0 to 1; `null` where there is no limit. */
  share: number | null;
  level: 'fine' | 'low' | 'out';
  note: string;
  /** A line for each allowance and cap, where there are several. */
  windows?: string[];
}

const LOW_SHARE = 0.8;

type WindowStatus = Schemas['WindowStatusView'];

export function levelOf(share: number): Reading['level'] {
  return share >= 1 ? 'out' : share >= LOW_SHARE ? 'low' : 'fine';
}

/** What follows a figure. It has the unit where the label lacks it. */
function restOf(meter: Schemas['MeterView'], word: string): string {
  return namesItsUnit(meter) ? word : `${meter.unit} ${word}`;
}

function resets({ reset, resetDate }: Pick<WindowStatus, 'reset' | 'resetDate'>): string | null {
  return resetDate && `resets ${formatDate(resetDate, reset.endsWith('month') ? 'day' : 'dayTime')}`;
}

function windowLine(window: WindowStatus, prefix = ''): string {
  const total = window.total === null ? 'unlimited' : formatNumber(window.total);
  const amounts = `${prefix}${formatNumber(window.used)} of ${total} ${formatWindow(window)}`;
  return [amounts, resets(window)].filter(Boolean).join(' · ');
}

export function readMeter(meter: Schemas['MeterView'], status: Schemas['MeterStatusView']): Reading {
  const { allowances = [], caps = [] } = status;
  const roomOf = ({ total, used }: WindowStatus): number => Math.max(0, (total ?? Infinity) - used);
  const [tightest, ...others] = [...caps].sort((a, b) => roomOf(a) - roomOf(b));
  const capLine = (cap: WindowStatus): string => windowLine(cap, 'Cap: ');
  if (status.total === null && tightest) {
    const share = tightest.total ? Math.min(tightest.used / tightest.total, 1) : 1;
    return {
      label: meter.name,
      figure: formatNumber(roomOf(tightest)),
      rest: restOf(meter, 'left'),
      share,
      level: levelOf(share),
      note: windowLine(tightest),
      windows: others.map(capLine),
    };
  }
  const reading = readAllowance(meter, status);
  const isCapped = caps.some((cap) => roomOf(cap) === 0 && !(cap.includedOnly && status.extra > 0));
  const windows = [...(allowances.length > 1 ? allowances.map((each) => windowLine(each)) : []), ...caps.map(capLine)];
  return { ...reading, level: isCapped ? 'out' : reading.level, windows };
}

function readAllowance(meter: Schemas['MeterView'], status: Schemas['MeterStatusView']): Reading {
  const { name, reset } = meter;
  const { used, total, extra, remaining, resetDate, allowances = [] } = status;
  if (total === null || remaining === null) {
    return {
      label: name,
      figure: formatNumber(used),
      rest: restOf(meter, 'used'),
      share: null,
      level: 'fine',
      note: 'Unlimited',
    };
  }
  const share = used + remaining > 0 ? used / (used + remaining) : 0;
  // An only allowance says itself when it renews, and several have a line each.
  const only = allowances.length === 1 ? allowances[0] : undefined;
  const summary = only ? windowLine(only) : `${formatNumber(used)} of ${formatNumber(total)} used`;
  const notes = [
    total > 0 ? summary : 'None included in this plan',
    extra > 0 && `${formatNumber(extra)} extra`,
    status.overage?.used && `${formatNumber(status.overage.used)} beyond the plan`,
    total > 0 && allowances.length === 0 && resets({ reset, resetDate }),
  ];
  const goesOn = status.overage !== undefined && status.status === 'active';
  const level = remaining <= 0 && !goesOn ? 'out' : share >= LOW_SHARE ? 'low' : 'fine';
  const note = notes.filter(Boolean).join(' · ');
  return { label: name, figure: formatNumber(remaining), rest: restOf(meter, 'left'), share, level, note };
}

export function readResource(
  resource: Schemas['ResourceView'],
  { used, limit }: Schemas['ResourceCountView'],
): Reading {
  const { noun, format } = resourceWords(resource);
  const common = { label: capitalize(noun(null)), figure: format(used) };
  if (limit === null) return { ...common, rest: 'in use', share: null, level: 'fine', note: 'Unlimited' };
  const note = used > limit ? 'Over the limit' : used === limit ? 'At the limit' : `${format(limit - used)} available`;
  const share = limit > 0 ? Math.min(used / limit, 1) : 0;
  return { ...common, rest: `of ${format(limit)}`, share, level: used > limit ? 'out' : 'fine', note };
}
