import type { SubscriptionTerms } from '../../plans/index.js';
import type { Interval, PricedLine } from '../catalog/selection.js';

/** What Stripe cannot tell about a subscription's past. Times are in Stripe's seconds. */
export interface SubscriptionMemory {
  /** The last plan and status that were understood. They stand in for ones that are not. */
  plan?: string;
  status?: string;
  /** Those that were last known to be paid for. */
  addons?: Record<string, number>;
  /** The steps and add-ons that it bills, and that the catalog lacked when it was last read. */
  lost?: string[];
  /** Its paid time has begun, so it has had its one fresh allowance. */
  begun?: boolean;
  pastDueSince?: number;
  /** The `pastDueSince` that the owners were last told of. */
  warnedOf?: number;
}

export interface Memory {
  subscriptions?: Record<string, SubscriptionMemory>;
  /** What was last written to the plans module, as JSON, and in words. */
  terms?: string;
  description?: string;
}

/** What a subscription is to bill from its next period on. */
export interface NextTerms {
  /** A reference, so with its step. */
  plan: string;
  interval: Interval;
  lines: PricedLine[];
}

/** What is to happen at the period's end, while Stripe has not been told, or cannot be yet. */
export interface Intent {
  subscriptionId: string;
  /** It holds only while the subscription bills these. */
  prices: string[];
  /** Or these, where seats are about to add an item or take one away. */
  orPrices?: string[];
  /** And at least so many of these prices, where an upgrade raises a quantity. */
  atLeast?: Record<string, number>;
  /** `null` goes on unchanged. */
  next: NextTerms | null;
  cancel?: { reason?: string };
}

/** Written by version 0.1.0 alone: the plan that outlasts a downgrade until the period's end. */
export interface KeptPlan {
  subscriptionId: string;
  plan: string;
  periodEnd: number;
  /** The latest invoice at the time. If a later one credits unused time, that one says what is paid for. */
  invoiceId?: string;
}

/** An organisation's link to Stripe. */
export interface BillingCustomer {
  orgId: string;
  customerId: string;
  orgDeleted: boolean;
  memory: Memory;
  keptPlan: KeptPlan | null;
  intent: Intent | null;
  /** `null` until it is known. */
  livemode: boolean | null;
}

/** For a statement that calls `billing_customers` `c`. */
export const CUSTOMER_COLUMNS = `
  c.org_id as "orgId", c.customer_id as "customerId", c.memory, c.kept_plan as "keptPlan", c.intent, c.livemode,
  (select deleted_at is not null from plangate.organizations where id = c.org_id) as "orgDeleted"`;

export function isEntitled({ memory }: BillingCustomer): boolean {
  return Boolean(memory.terms && (JSON.parse(memory.terms) as SubscriptionTerms).entitlement);
}
