import type { UsageLine, WindowView } from '../../../plans/index.js';
import type { Bill } from './overage-bills.js';

// Quantities are units, and times are epoch milliseconds.

/** What is left of one grant or pack, or of what has rolled over. */
export interface Lot {
  id: string;
  remaining: number;
  expiresAt: number | null;
  /** The allowance that it rolled over from, unless that is the period's. */
  from?: string;
}

export interface Spender {
  userId?: string;
  apiKeyId?: string;
}

/** What one window has counted. */
export interface Tally {
  used: number;
  /** `null` until a first use or a cooldown starts it, and for a window that never resets. */
  end: number | null;
  /** The most seats that it has had. */
  seats?: number;
  /** What a member's own allowance has brought along from earlier windows. */
  carried?: number;
}

/** What a hold sets aside, and where. The rest of `units` is on the organisation's allowances. */
export interface Reserve {
  units: number;
  /** The part that is on the member's own allowances. */
  own: number;
  /** The part that is on packs and grants. */
  extra: number;
}

export interface OpenHold extends Spender, Reserve {
  id: string;
  expiresAt: number;
  /** It is kept in its balance's `riding`, and in nobody's sums. */
  rides?: boolean;
}

/** The sums of the holds that were open at `asOf`. They are right before `until`, and are counted afresh from then on. */
export interface Held extends Reserve {
  asOf: number;
  until: number | null;
}

/** What an organisation, a member and an API key each have for a meter. */
export interface HolderState {
  /** Goes up at each reset of the meter's period; 0 before the first. */
  periodId: number;
  /** When all windows last started afresh. */
  freshAt: number;
  /** Spent beyond what there was. It is repaid from the next allowance or grant. */
  debt: number;
  /** By the windows' keys. */
  tallies: Record<string, Tally>;
  held: Readonly<Held>;
}

export interface SpenderState extends HolderState {
  /** All that was spent in the period, which is what a budget counts. */
  used: number;
}

export interface BalanceState extends HolderState {
  tallies: Record<string, Tally> & { period: Tally };
  /** Taken in this period from allowances other than the period's own, and as overage. */
  otherUsed: number;
  /** The sum of the members' own debts. */
  memberDebt: number;
  /** When the plan last changed. */
  planSince: number;
  /** The highest percentage that a notice has gone out for in this period. */
  notified: number;
  lots: Lot[];
  /** A few holds that nobody else needs to find. Here each costs one write, where a row of its own would cost three. */
  riding: readonly OpenHold[];
  /** Oldest first. */
  overage?: readonly Bill[];
}

export const ENTRY_KINDS = ['spend', 'grant', 'revoke', 'expire', 'reset', 'rollover', 'repay', 'carry'] as const;
export type EntryKind = (typeof ENTRY_KINDS)[number];

export interface EntryNote extends Spender {
  reference?: string;
  reason?: string;
  usage?: UsageLine[];
}

/** A ledger row. What a balance has used in its period, its lots and its debts are the sums of these three changes. */
export interface Entry extends EntryNote {
  kind: EntryKind;
  used: number;
  extra: number;
  debt: number;
  /** The part of `used` that was overage. */
  overage?: number;
  at: number;
}

export interface MeterStatus {
  /** Taken from the allowances that are running. */
  used: number;
  /** The sum of those allowances; `null` is unlimited. */
  total: number | null;
  /** What is left of packs and grants. */
  extra: number;
  /** What is left to spend, so less open holds and debt; `null` is unlimited. Caps and budgets may allow less. */
  remaining: number | null;
  /** When the first allowance renews. */
  resetDate: string | null;
  status: 'active' | 'exhausted' | 'cooldown' | 'trial' | 'unlimited';
  /** What the next allowances and grants repay first. Left out where nothing is owed. */
  debt?: number;
  /** Left out where the plan has none. */
  overage?: OverageStatus;
}

/** Of this billing month. */
export interface OverageStatus {
  used: number;
  /** What that costs, in minor units. */
  amount: number;
}

/** One allowance or cap. */
export interface WindowStatus extends WindowView {
  /** `null` is unlimited. */
  total: number | null;
  /** For a cap, with open holds. */
  used: number;
  resetDate: string | null;
}

export interface MeterDetails extends MeterStatus {
  /** In the order in which they are spent. Left out where the meter's one allowance says it all. */
  allowances?: WindowStatus[];
  /** Left out where there are none. */
  caps?: (WindowStatus & { includedOnly: boolean })[];
}
