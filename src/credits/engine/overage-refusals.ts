import { formatDayOfYear, formatMoney, isoTime, PlangateError } from '../../common/index.js';
import type { Links } from '../../http/index.js';
import type { Standing } from '../../plans/index.js';
import type { Bar, MoneyLimit } from './arithmetic/overdraft.js';
import { toMinor } from './arithmetic/prices.js';

const WAYS_ON: Record<Exclude<Bar, MoneyLimit>, string> = {
  off: 'An admin can turn on overage in the billing settings.',
  max: "Overage cannot cover it, since that would pass the period's maximum.",
  unpaid: 'Overage needs a subscription that is paid up.',
  overdue: 'Overage is paused until its open invoice is paid.',
};

const OR_TURN_ON = 'Instead, an admin can turn on overage in the billing settings.';

/** The same refusal, saying why overage did not step in. */
export function withOverageBar({ code, body }: PlangateError, bar: Exclude<Bar, MoneyLimit>): PlangateError {
  const { statusCode: _status, error: _error, message, ...fields } = body;
  const sentence = bar === 'off' && 'wayOn' in fields && fields.wayOn ? OR_TURN_ON : WAYS_ON[bar];
  return new PlangateError(code, `${message} ${sentence}`, { ...fields, overage: bar });
}

export function spendLimitReached(
  { slug }: Standing,
  { limit, meter, spent, held }: MoneyLimit,
  { currency, end }: { currency: string; end: number },
  links: Links,
): PlangateError {
  const money = (amount: number): string => formatMoney(amount, currency);
  const message = [
    `This would pass your spend limit of ${money(limit)}${meter === null ? '' : ` for ${meter}`}.`,
    `So far ${money(toMinor(spent))} is spent${held > 0 ? `, and ${money(toMinor(held))} is set aside for running work` : ''}.`,
    `An admin can raise the limit. It starts afresh on ${formatDayOfYear(end)}.`,
  ].join(' ');
  return new PlangateError('SpendLimitReached', message, {
    limit,
    spent: toMinor(spent + held),
    currency,
    meter,
    resetDate: isoTime(end),
    limitUrl: links.upgrade(slug, null),
  });
}
