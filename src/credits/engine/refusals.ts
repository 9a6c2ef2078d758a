import { formatDayOfYear, formatNumber, isoTime, PlangateError, SECOND } from '../../common/index.js';
import type { Links } from '../../http/index.js';
import {
  adviceSentence,
  isBilled,
  isCooldown,
  minutesOf,
  type Cap,
  type Meter,
  type Reset,
} from '../../plans/index.js';
import { adviceOnCap, adviceOnCredits, hasPacks, upgradeGivesAny, upgradeLifts } from './advice.js';
import type { Gauge } from './arithmetic/gauge.js';
import type { Purse, Shortfall } from './arithmetic/purse.js';
import { dateOf, nextToRenew, statusOf } from './arithmetic/status.js';

const SPANS = {
  'billing-month': 'a month',
  'calendar-month': 'a month',
  weekly: 'a week',
  daily: 'a day',
  never: 'in all',
};

function when(reset: Reset, time: number): string {
  return `on ${formatDayOfYear(time)}${typeof reset === 'object' ? ` at ${isoTime(time).slice(11, 16)} UTC` : ''}`;
}

function spanOf(reset: Reset): string {
  if (typeof reset === 'string') return SPANS[reset];
  if (isCooldown(reset)) return 'before a pause';
  const minutes = minutesOf(reset);
  if (minutes === 1 || minutes === 60) return minutes === 1 ? 'a minute' : 'an hour';
  return 'hours' in reset ? `in ${reset.hours} hours` : `in ${minutes} minutes`;
}

export function resetSentence(meter: Meter, end: number | null, reset = meter.period): string | undefined {
  if (end === null) return undefined;
  const { unit } = meter;
  // A unit such as "GB" or "USD" cannot be the subject.
  const subject = /\S{2}s$/.test(unit) ? `${unit.charAt(0).toUpperCase()}${unit.slice(1)} reset` : 'Usage resets';
  return `${subject} ${when(reset, end)}.`;
}

export function refusalFor(purse: Purse, shortfall: Shortfall, units: number, links: Links): PlangateError {
  if (shortfall.of === 'credits') return creditsExhausted(purse, units, links);
  if (shortfall.of === 'cap') return capReached(purse, shortfall.cap, shortfall.used, units, links);
  return budgetExceeded(purse, shortfall);
}

function creditsExhausted(purse: Purse, units: number, links: Links): PlangateError {
  const { meter, standing } = purse.balance;
  const { remaining, total, resetDate, debt } = statusOf(purse);
  const required = meter.toAmount(units);
  const shortage = remaining
    ? `Not enough ${meter.name}: this needs ${formatNumber(required)}, and only ${formatNumber(remaining)} ${remaining === 1 ? 'remains' : 'remain'}.`
    : `${meter.name} exhausted.`;
  const advice = adviceOnCredits(purse, units);
  const owed = debt && `Earlier use has left a debt of ${formatNumber(debt)}, which is repaid first.`;
  const message = [shortage, meter.exhaustedHint, owed, outlookOf(purse, total), adviceSentence(advice)]
    .filter(Boolean)
    .join(' ');
  return new PlangateError('CreditsExhausted', message, {
    currentPlan: standing.plan.id,
    creditsRemaining: remaining,
    creditsTotal: total,
    resetDate,
    buyCreditsUrl: links.buyCredits(standing.slug),
    meter: meter.id,
    creditsRequired: required,
    wayOn: advice?.wayOn,
  });
}

function outlookOf(purse: Purse, total: number | null): string | undefined {
  const { meter, standing } = purse.balance;
  const isOwn = ({ per }: { per: string }): boolean => per === 'member';
  const seat = purse.member?.terms.seat;
  if (seat && total === 0 && !isBilled(standing.plan, seat))
    return `Your role is not billed, and has no ${meter.unit} of its own.`;
  if (purse.terms.allowances.some(isOwn) && !purse.allowances.some(({ window }) => isOwn(window))) {
    return `Each member has ${meter.unit} of their own: name a member as the user who spends.`;
  }
  // With no allowance, a reset brings nothing.
  if (total === 0) {
    if (upgradeGivesAny(purse)) return `Upgrade your plan to get ${meter.unit}.`;
    return hasPacks(purse)
      ? `Buy a pack to get ${meter.unit}.`
      : `This organization has no allowance of ${meter.unit}.`;
  }
  const { tally, window } = nextToRenew(purse);
  return resetSentence(meter, tally.end, window.reset);
}

function plainWayPast(purse: Purse, cap: Cap, total: number): string | undefined {
  if (cap.includedOnly && hasPacks(purse)) return `buy more ${purse.balance.meter.unit}`;
  return upgradeLifts(purse, cap, total) ? 'upgrade your plan' : undefined;
}

function capReached(purse: Purse, cap: Gauge<Cap>, used: number, units: number, links: Links): PlangateError {
  const { meter, standing, now } = purse.balance;
  const { window, tally, size } = cap;
  const whose = window.per === 'org' ? '' : ` for each ${window.per === 'key' ? 'API key' : 'member'}`;
  const allowed = `${formatNumber(meter.toAmount(size))} ${meter.unit} ${spanOf(window.reset)}${whose}`;
  const ends = units > size ? null : tally.end;
  const wait = ends === null ? undefined : Math.max(1, Math.ceil((ends - now) / SECOND));
  const again = ends === null ? undefined : (wait ?? 0) <= 120 ? `in ${wait} s` : when(window.reset, ends);
  const advice = adviceOnCap(purse, window, used, units);
  const more = advice?.words ?? plainWayPast(purse, window, used + units);
  const message = [
    `Your ${standing.plan.name} plan ${window.includedOnly ? 'includes' : 'allows'} ${allowed}.`,
    again
      ? `Try again ${again}${more ? `, or ${more}` : ''}.`
      : `This needs more than is left of that${more ? `: ${more}` : ''}.`,
  ].join(' ');
  return new PlangateError('UsageCapReached', message, {
    currentPlan: standing.plan.id,
    meter: meter.id,
    cap: meter.toAmount(size),
    used: meter.toAmount(used),
    resetDate: dateOf(tally.end),
    retryAfter: wait,
    upgradeUrl: links.upgrade(standing.slug, advice?.wayOn.plan ?? null, advice?.wayOn.step),
    wayOn: advice?.wayOn,
    buyCreditsUrl: window.includedOnly ? links.buyCredits(standing.slug) : undefined,
  });
}

function budgetExceeded({ balance }: Purse, { whose, budget, used }: Shortfall & { of: 'budget' }): PlangateError {
  const { meter } = balance;
  const { end } = balance.period.tally;
  const fields = { budget: meter.toAmount(budget), used: meter.toAmount(used), resetDate: dateOf(end) };
  const owner = whose === 'member' ? 'Your' : "This API key's";
  const shortage = `${owner} budget of ${formatNumber(fields.budget)} ${meter.unit} does not cover this request; ${formatNumber(fields.used)} are used.`;
  const message = [shortage, 'Ask an admin to raise it.', resetSentence(meter, end)].filter(Boolean).join(' ');
  return new PlangateError('BudgetExceeded', message, { ...fields, meter: meter.id });
}
