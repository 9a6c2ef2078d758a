import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type Stripe from 'stripe';

export interface Objects {
  customer: Stripe.Customer;
  product: Stripe.Product;
  price: Stripe.Price;
  checkout: Stripe.Checkout.Session;
  subscription: Stripe.Subscription;
  invoice: Stripe.Invoice;
  charge: Stripe.Charge;
  refund: Stripe.Refund;
  dispute: Stripe.Dispute;
  portal: Stripe.BillingPortal.Session;
  configuration: Stripe.BillingPortal.Configuration;
  event: Stripe.Event;
  schedule: Stripe.SubscriptionSchedule;
  invoiceitem: Stripe.InvoiceItem;
  invoice_payment: Stripe.InvoicePayment;
  payment_intent: Stripe.PaymentIntent;
  payment_method: Stripe.PaymentMethod;
  tax_id: Stripe.TaxId;
  test_clock: Stripe.TestHelpers.TestClock;
  webhook_endpoint: Stripe.WebhookEndpoint;
}
export type Kind = keyof Objects;

export interface Delivery {
  event: Stripe.Event;
  /** Unset for the simulator's own webhook URL. */
  endpoint?: string;
  attempts: number;
  dueAt: number;
}

interface StoredAnswer {
  request: string;
  status: number;
  body: string;
  at: number;
}

/** What an account's owner would set in Stripe's dashboard. */
export interface AccountSettings {
  /** Whether a Checkout that does not say uses Managed Payments, as on a new account. `true` unless given. */
  managedPayments: boolean;
  /** The one rate of automatic tax, 10 unless given. `null` is an account that has not set up Stripe Tax. */
  taxPercent: number | null;
  /** For new subscriptions that name none. `flexible` unless given. */
  billingMode: 'classic' | 'flexible';
  /** Whether a renewal's invoice stays a draft for an hour, as at Stripe. Otherwise only those on a test clock do. */
  draftHour: boolean;
}

const DEFAULT_SETTINGS: AccountSettings = {
  managedPayments: true,
  taxPercent: 10,
  billingMode: 'flexible',
  draftHour: false,
};

/** What was billed for a subscription item over a stretch of time, after its discount and before tax. */
export interface Debit {
  amount: number;
  start: number;
  end: number;
  price: string;
  quantity: number;
  percentOff: number;
}

/** A subscription as a change would leave it. */
export interface Revision {
  next: Stripe.Subscription;
  /** By subscription item. */
  debits: Record<string, Debit[]>;
}

export type Permissions = Record<string, 'read' | 'write'>;

/** Everything the simulator knows, as plain JSON. Times are Unix seconds. */
export interface State {
  secretKey: string;
  webhookSecret: string;
  restrictedKeys: Record<string, Permissions>;
  settings: AccountSettings;
  clockOffset: number;
  objects: { [K in Kind]: Record<string, Objects[K]> };
  deletedCustomers: string[];
  decliningCustomers: string[];
  /** Those whose bank asks for 3-D Secure at every payment. */
  authenticatingCustomers: string[];
  /** Those whose saved payment method is a bank debit. */
  debitedCustomers: string[];
  /** By customer: what becomes of a subscription whose last retry fails. */
  afterLastRetry: Record<string, 'cancel' | 'unpaid'>;
  /** Percent off, by upper-case code. */
  promotionCodes: Record<string, number>;
  /** By Checkout session: the parameters that its object does not show. */
  checkoutParams: Record<string, Stripe.Checkout.SessionCreateParams>;
  /** Percent off, by discount. */
  discounts: Record<string, number>;
  /** By subscription, then by item: what this period has been billed. */
  debits: Record<string, Revision['debits']>;
  /** By subscription: the change that waits for an invoice to be paid. */
  pendingUpdates: Record<string, Revision & { invoice: string }>;
  /** By invoice item: the tax behaviour of one that has no price. */
  taxBehaviors: Record<string, string>;
  /** Ids of delayed Checkouts and invoices whose payment has neither cleared nor failed. */
  processing: string[];
  deliveries: Delivery[];
  answers: Record<string, StoredAnswer>;
}

export function newId(prefix: string): string {
  return `${prefix}_${randomBytes(12).toString('hex')}`;
}

export function blankState(livemode = false): State {
  return {
    secretKey: newId(`sk_${livemode ? 'live' : 'test'}_simulated`),
    webhookSecret: newId('whsec_simulated'),
    restrictedKeys: {},
    settings: { ...DEFAULT_SETTINGS },
    clockOffset: 0,
    objects: {
      customer: {},
      product: {},
      price: {},
      checkout: {},
      subscription: {},
      invoice: {},
      charge: {},
      refund: {},
      dispute: {},
      portal: {},
      configuration: {},
      event: {},
      schedule: {},
      invoiceitem: {},
      invoice_payment: {},
      payment_intent: {},
      payment_method: {},
      tax_id: {},
      test_clock: {},
      webhook_endpoint: {},
    },
    deletedCustomers: [],
    decliningCustomers: [],
    authenticatingCustomers: [],
    debitedCustomers: [],
    afterLastRetry: {},
    promotionCodes: {},
    checkoutParams: {},
    discounts: {},
    debits: {},
    pendingUpdates: {},
    taxBehaviors: {},
    processing: [],
    deliveries: [],
    answers: {},
  };
}

export function loadState(file: string | undefined, livemode?: boolean): State {
  const blank = blankState(livemode);
  if (!file || !existsSync(file)) return blank;
  try {
    const stored = JSON.parse(readFileSync(file, 'utf8')) as State;
    return { ...blank, ...stored, settings: blank.settings, objects: { ...blank.objects, ...stored.objects } };
  } catch (cause) {
    throw new Error(`The Stripe simulator cannot read ${file}. Delete that file to start afresh.`, { cause });
  }
}

/** Writes beside the file and renames, so that a kill leaves the old state or the new, never half of one. */
export function saveState(file: string, state: State): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(`${file}.new`, JSON.stringify(state), { mode: 0o600, flush: true });
  renameSync(`${file}.new`, file);
}
