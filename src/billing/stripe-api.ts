import { Injectable } from '@nestjs/common';
import Stripe from 'stripe';
import { isoTime, PlangateError, SECOND } from '../common/index.js';
import { Config } from '../config/index.js';

const { errors } = Stripe;

/** Only where it was expanded. */
export function latestInvoiceOf({ latest_invoice: invoice }: Stripe.Subscription): Stripe.Invoice | undefined {
  return typeof invoice === 'object' && invoice ? invoice : undefined;
}

/** Stripe counts time in whole seconds. */
export function stripeTime(time: Date | number): number {
  return Math.floor(+time / SECOND);
}

export function isoOf(seconds: number | null | undefined): string | null {
  return seconds ? isoTime(seconds * SECOND) : null;
}

export function idOf(reference: string | { id: string }): string {
  return typeof reference === 'string' ? reference : reference.id;
}

export async function everyItem<Item>(pages: AsyncIterable<Item>): Promise<Item[]> {
  const items: Item[] = [];
  for await (const item of pages) items.push(item);
  return items;
}

/** An invoice carries only its first lines. */
export async function everyLine({ v1 }: Stripe, { id, lines }: Stripe.Invoice): Promise<Stripe.InvoiceLineItem[]> {
  return lines.has_more ? everyItem(v1.invoices.listLineItems(id, { limit: 100 })) : lines.data;
}

/** For `catch`: an object that Stripe does not have becomes `undefined`. */
export function unlessMissing(error: unknown): undefined {
  if (error instanceof errors.StripeError && error.code === 'resource_missing') return undefined;
  throw error;
}

export function isRefusal(error: unknown): error is Error {
  return error instanceof errors.StripeInvalidRequestError;
}

/** Asking again would get the same answer. */
export function isFinalRefusal(error: unknown): boolean {
  return isRefusal(error) || error instanceof errors.StripePermissionError;
}

/** For `catch`, where a refusal means that it is too late: a Checkout that has just been paid or closed. */
export function unlessRefused(error: unknown): void {
  if (!isRefusal(error)) throw error;
}

export function isRateLimit(error: unknown): boolean {
  return error instanceof PlangateError && error.cause instanceof errors.StripeRateLimitError;
}

export function notConfigured(advice: string, cause?: unknown): PlangateError {
  return new PlangateError('BillingNotConfigured', `Billing is not set up. The operator must ${advice}.`, {}, cause);
}

/** An error's message with Stripe's own, for the operator alone. Stripe quotes part of a key that it refuses. */
export function explainFailure(error: unknown): string {
  const { message, cause } = error as Error;
  const reason = [cause, error].find((each) => each instanceof errors.StripeError);
  if (!reason) return message;
  const words = reason.message.replace(/\b[srp]k_[\w*]+/g, '(the key)');
  if (reason instanceof errors.StripeConnectionError) return `${message} The cause: ${words}`;
  return isRefusal(reason) || reason === error
    ? `Stripe refused a request: ${words}`
    : `${message} Stripe says: ${words}`;
}

/** For `catch`, in what only the operator can call. */
export function withStripeReason(error: unknown): never {
  if (!(error instanceof PlangateError) || !(error.cause instanceof errors.StripeError)) throw error;
  throw new PlangateError(error.code, explainFailure(error), { retryAfter: error.body.retryAfter }, error.cause);
}

// Stripe's own words may name keys and other customers' objects, so they go to the log and not to the caller.
function translate(error: unknown): unknown {
  if (!(error instanceof errors.StripeError)) return error;
  if (error instanceof errors.StripeAuthenticationError || error instanceof errors.StripePermissionError) {
    return notConfigured('check STRIPE_SECRET_KEY, which Stripe refused', error);
  }
  if (isRefusal(error)) return notConfigured('look in the log for a request that Stripe refused', error);
  const message = 'Stripe cannot be reached just now. Try again in a moment.';
  return new PlangateError('ServiceUnavailable', message, { retryAfter: 5 }, error);
}

function addressOf(url: string | undefined): Stripe.StripeConfig {
  if (!url) return {};
  const { protocol, hostname, port } = new URL(url);
  const secure = protocol === 'https:';
  return {
    protocol: secure ? 'https' : 'http',
    host: hostname.replace(/[[\]]/g, ''),
    port: port || (secure ? 443 : 80),
  };
}

/** The only way to Stripe. Never use it inside a transaction: a slow Stripe must not tie up the pool. */
@Injectable()
export class StripeApi {
  /** How many requests this process has sent. */
  requests = 0;
  private readonly client: Stripe | undefined;

  constructor({ stripeSecretKey, stripeApiUrl }: Config) {
    if (!stripeSecretKey) return;
    const options = { timeout: 10 * SECOND, maxNetworkRetries: 1, telemetry: false };
    this.client = new Stripe(stripeSecretKey, { ...options, ...addressOf(stripeApiUrl) });
    this.client.on('request', () => this.requests++);
  }

  get isConfigured(): boolean {
    return this.client !== undefined;
  }

  /** Runs `work`, and turns Stripe's errors into Plangate's. */
  async use<Result>(work: (stripe: Stripe) => Promise<Result>): Promise<Result> {
    if (!this.client) throw notConfigured('set STRIPE_SECRET_KEY and STRIPE_WEBHOOK_SECRET');
    try {
      return await work(this.client);
    } catch (error) {
      throw translate(error);
    }
  }
}
