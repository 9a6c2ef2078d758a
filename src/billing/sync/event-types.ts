import type Stripe from 'stripe';
import { isRecord } from '../../common/index.js';
import { TOP_UP_MARK } from '../one-off/one-off-invoice.js';

/** The two halves of what a customer has at Stripe. Each can be synced without the other. */
export type Part = 'subscriptions' | 'packs';
export const ALL_PARTS: readonly Part[] = ['subscriptions', 'packs'];

const BY_EVENT = new Map<Stripe.Event.Type, readonly Part[]>([
  ['checkout.session.completed', ALL_PARTS],
  ['checkout.session.async_payment_succeeded', ALL_PARTS],
  ['checkout.session.async_payment_failed', ALL_PARTS],
  ['customer.subscription.created', ['subscriptions']],
  ['customer.subscription.updated', ['subscriptions']],
  ['customer.subscription.deleted', ['subscriptions']],
  ['customer.subscription.paused', ['subscriptions']],
  ['customer.subscription.resumed', ['subscriptions']],
  ['customer.deleted', ['subscriptions']],
  ['invoice.paid', ['subscriptions']],
  ['invoice.payment_failed', ['subscriptions']],
  ['invoice.voided', ['subscriptions']],
  ['charge.refunded', ['packs']],
  ['refund.failed', ['packs']],
  ['charge.dispute.created', ['packs']],
  ['charge.dispute.updated', ['packs']],
  ['charge.dispute.closed', ['packs']],
]);

/** What the webhook endpoint must subscribe to. Stripe's event list filters by at most 20. */
export const WEBHOOK_EVENTS = [...BY_EVENT.keys()];

/** What an event may have changed; nothing, for a type that is not handled. */
export function partsOf(type: string, { mode, metadata }: Record<string, unknown>): readonly Part[] {
  const parts = BY_EVENT.get(type as Stripe.Event.Type) ?? [];
  if (parts.length > 0 && isRecord(metadata) && metadata[TOP_UP_MARK]) return ['packs'];
  return parts.filter((part) => mode !== (part === 'packs' ? 'subscription' : 'payment'));
}
