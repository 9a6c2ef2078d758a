import type { Role } from '../../common/index.js';
import type { Snapshot } from '../../credits/index.js';
import type { RowMark } from '../../database/index.js';
import type { ForeignFacts } from '../../foreign-sign-in/index.js';
import type { StandingFields } from '../../plans/index.js';

/** What to load beside the caller and the plan. They are bits, and combine with `|`. A `charge` brings the balances too. */
export const USAGE = { none: 0, resources: 1, balances: 2, charge: 4 } as const;

export const READS_BALANCES = USAGE.balances | USAGE.charge;

/** Asks for the organisation that the API key is bound to or the foreign token names, or else the caller's only one. */
export const IMPLIED_ORG = '';

export interface FactsQuery {
  /** A session's id, or an API key's hash; or whom somebody else has signed in, and in which organisation. */
  credential: string | { externalId: string; org?: { externalId: string } };
  /** An id, a slug, `IMPLIED_ORG`, or `null` for none. */
  org: string | null;
  /** Bits of `USAGE`. */
  usage: number;
}

/** A session or an API key; for a foreign caller, `id` is theirs and the rest is empty. Times are in epoch milliseconds. */
export interface CredentialFacts {
  id: string;
  userId: string;
  isKey: boolean;
  expiresAt: number | null;
  lastUsedAt: number | null;
  orgId: string | null;
  scopes: readonly string[] | null;
  budgeted: boolean;
  /** The organisation whose identity provider began the session, or the session that made the key. */
  ssoOrgId: string | null;
}

/** What seldom changes between two requests. Many requests may share one such object. */
export interface Facts {
  credential: CredentialFacts;
  user: { email: string; name: string; emailVerified: boolean; disabled: boolean; twoFactorEnabled: boolean };
  foreign: ForeignFacts | null;
  orgId: string | null;
  role: Role | null;
  memberBudgeted: boolean;
  unseated: boolean;
  addons: string[] | null;
  standing: StandingFields | null;
  signInPolicy: { requireSso: boolean; requireTwoFactor: boolean } | null;
  /** Of the rows that all this was read from, apart from the standing's. */
  marks: { credential: RowMark; user: RowMark; membership: RowMark | null; signInPolicy: RowMark | null };
}

/** What changes as an organisation is used. Only what a query's `usage` asks for is there. */
export interface UsageFacts {
  /** By meter, those that have been used. */
  balances: Map<string, Snapshot> | null;
  headcount: number | null;
  resources: Record<string, number> | null;
}
