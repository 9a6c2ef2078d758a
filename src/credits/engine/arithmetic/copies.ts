import type { BalanceState, SpenderState, Tally } from './state.js';

// Every spend makes these copies. Naming each field is several times as fast as a spread.

function copyOfTallies<Tallies extends Record<string, Tally>>(tallies: Tallies): Tallies {
  const copy: Record<string, Tally> = {};
  for (const key in tallies) {
    const { used, end, seats, carried } = tallies[key] as Tally;
    copy[key] = { used, end, seats, carried };
  }
  return copy as Tallies;
}

export function copyOfSpender({ periodId, freshAt, debt, tallies, held, used }: SpenderState): SpenderState {
  return { periodId, freshAt, debt, tallies: copyOfTallies(tallies), held, used };
}

export function copyOfBalance(state: BalanceState): BalanceState {
  return {
    periodId: state.periodId,
    freshAt: state.freshAt,
    debt: state.debt,
    tallies: copyOfTallies(state.tallies),
    held: state.held,
    otherUsed: state.otherUsed,
    memberDebt: state.memberDebt,
    planSince: state.planSince,
    notified: state.notified,
    lots: state.lots.map((lot) => ({ ...lot })),
    riding: state.riding,
    overage: state.overage,
  };
}

export function sameTallies(a: Record<string, Tally>, b: Record<string, Tally>): boolean {
  const isSame = ([key, { used, end, seats, carried }]: [string, Tally]): boolean => {
    const other = b[key];
    return used === other?.used && end === other.end && seats === other.seats && carried === other.carried;
  };
  const entries = Object.entries(a);
  return entries.length === Object.keys(b).length && entries.every(isSame);
}

export function sameSpender(a: SpenderState, b: SpenderState): boolean {
  const sameCounts = a.used === b.used && a.debt === b.debt && a.periodId === b.periodId && a.freshAt === b.freshAt;
  return sameCounts && a.held === b.held && sameTallies(a.tallies, b.tallies);
}

export function sameBalance(a: BalanceState, b: BalanceState): boolean {
  return JSON.stringify(copyOfBalance(a)) === JSON.stringify(copyOfBalance(b));
}
