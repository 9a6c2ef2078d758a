import type { RowMark } from '../../database/index.js';
import type { Meter, OwnTerms, StandingFields, UsageLine } from '../../plans/index.js';
import type { BalanceState, OpenHold, Spender, SpenderState } from './arithmetic/state.js';

export interface BalanceKey {
  /** An organisation's id, or `dev_` and a device's id. */
  accountId: string;
  meter: Meter;
}

export interface Idempotency {
  /** A hash of the caller's key together with its scope. */
  key: string;
  /** A hash of the request, to tell a repeat from another use of the key. */
  fingerprint: string;
}

/** Either the stored `answer`, or the hold of the request that is working on it. */
export interface IdempotencyRecord extends Idempotency {
  holdId: string | null;
  /** When that hold ends, if it is open. */
  heldUntil: number | null;
  answer: string | null;
  expiresAt: number;
}

export interface HoldRecord extends OpenHold {
  /** A request's hold is `gone` once it is closed: nobody else knows of it, so nothing of it is kept. */
  status: 'open' | 'settled' | 'released' | 'gone';
  settledUnits: number | null;
  usage?: UsageLine[];
}

/** The rows that some operations need beside the balance. */
export interface Needs {
  spenders: string[];
  records: string[];
  holds: string[];
}

export interface StoredSpender {
  terms: OwnTerms;
  /** Of the membership or the API key that the terms come from, if there is one. */
  mark: RowMark | null;
  state: SpenderState;
}

/** A balance and the rows around it, as they were at one moment. A draft changes none of it, but the memory may replace the entries of `spenders`. */
export interface Snapshot {
  /** Differs after every write of the balance's row; `null` if it has none yet. */
  version: string | null;
  state: BalanceState;
  /** `null` for a device. */
  standing: StandingFields | null;
  headcount: number | null;
  spenders: Map<string, StoredSpender>;
  records: readonly IdempotencyRecord[];
  holds: readonly HoldRecord[];
}

export function spenderIds({ userId, apiKeyId }: Spender): string[] {
  return [userId, apiKeyId].filter((id) => id !== undefined);
}
