import type { ReactElement } from 'react';
import { formatAmount, formatDate, formatMoney } from './format.js';
import { usePlans } from './queries.js';
import { levelOf } from './readings.js';
import { useSpending } from './spending.js';

const PAUSES = {
  unpaid: 'Use beyond the plan needs a paid subscription.',
  overdue: 'Use beyond the plan is paused until its overdue invoice is paid.',
};

/** What this period has cost beyond the plan's own price. It is for admins, and empty for anyone else. */
export function BillSoFar(): ReactElement | null {
  const [catalog, spending] = [usePlans().data, useSpending().data];
  if (!catalog || !spending?.currency) return null;

  const { currency, spent, limit, usage, topUps, resetDate, paused } = spending;
  const money = (amount: number): string => formatMoney({ amount, currency });
  const share = limit === null ? null : limit > 0 ? Math.min(spent / limit, 1) : 1;
  const lines = usage
    .filter(({ used }) => used > 0)
    .map(({ meter, used, amount }) => {
      const name = catalog.meters[meter]?.name ?? meter;
      return `${name}: ${money(amount)} for ${formatAmount(catalog, meter, used)} beyond the plan`;
    });
  if (topUps > 0) lines.push(`Automatic top-ups: ${money(topUps)}`);
  return (
    <div className="pg-meter" data-level={levelOf(share ?? 0)}>
      <div className="pg-meter-figure">
        <strong>{money(spent)}</strong> {limit === null ? 'so far' : `of ${money(limit)}`}
      </div>
      {share !== null && <progress value={share} aria-label="Spend limit used" />}
      {[...lines, `Before tax · resets ${formatDate(resetDate, 'day')}`].map((line) => (
        <div key={line} className="pg-meter-note">
          {line}
        </div>
      ))}
      {paused && <p className="pg-problem">{PAUSES[paused]}</p>}
    </div>
  );
}
