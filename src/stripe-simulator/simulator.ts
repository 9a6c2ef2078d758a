import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import Stripe from 'stripe';
import { Account, DAY, HOUR, idOf, type Reference } from './account.js';
import { Dashboard } from './dashboard.js';
import { seedPrice, type SeedPrice } from './engine/catalog.js';
import { payCheckout, settleCheckout, type PayOptions } from './engine/checkout.js';
import { payOnPage, settleInvoice, type InvoicePayer } from './engine/invoice-actions.js';
import { actInPortal, type PortalAction } from './engine/portal-actions.js';
import { runDueWork } from './engine/time.js';
import { Faults } from './faults.js';
import { Api } from './http/api.js';
import type { Answer, Call } from './http/exchange.js';
import type { KeyPermissions } from './http/keys.js';
import { apiRoutes } from './http/routes.js';
import { listen } from './http/server.js';
import { answerPage, type Act } from './pages/hosted-pages.js';
import { confirmQuote } from './quote-page.js';
import { Refusal } from './refusal.js';
import type { Rules } from './rules.js';
import { loadState, newId, type AccountSettings } from './state.js';
import { upgradeState } from './upgrade-state.js';
import { Webhooks } from './webhooks.js';

export interface StripeSimulatorOptions extends Partial<AccountSettings> {
  /** On 127.0.0.1; any free port unless given. */
  port?: number;
  webhookUrl?: string;
  webhookSecret?: string;
  /** Your test's clock. With one, nothing happens in the background: call `advance()` after moving it. */
  now?: () => Date;
  /** Keeps objects, keys and undelivered events across restarts. */
  stateFile?: string;
  prices?: SeedPrice[];
  /** Plays a live account: its key begins with `sk_live`, its objects say so, and it has no test clocks or test cards. */
  livemode?: boolean;
}

/** The last part of a page's URL is the id of its session. */
function sessionId(session: Reference): string {
  return idOf(session).split('/').at(-1) ?? '';
}

/**
 * A local stand-in for Stripe that the real SDK talks to.
 *
 * @example
 * const simulator = await StripeSimulator.start({ webhookUrl: 'http://127.0.0.1:3000/v1/billing/webhook' });
 * await simulator.pay(checkoutUrl); // the webhook has been answered when this resolves
 * await simulator.advance({ days: 31 }); // the subscription renews
 */
export class StripeSimulator {
  readonly webhooks: Webhooks;
  readonly dashboard: Dashboard;
  readonly faults = new Faults();
  private readonly api: Api;
  private server!: Server;
  private ticker: NodeJS.Timeout | undefined;

  private readonly act: Act = async (change, subject) => {
    runDueWork(this.account);
    const result = this.account.about(subject && sessionId(subject), () => change(this.account));
    const snapshot = result === undefined ? result : this.account.view(result);
    this.account.save();
    await this.webhooks.flush();
    return snapshot;
  };

  private constructor(private readonly account: Account) {
    this.webhooks = new Webhooks(account);
    this.dashboard = new Dashboard(this.act);
    this.api = new Api(account, apiRoutes(this.webhooks), this.faults);
  }

  static async start(options: StripeSimulatorOptions = {}): Promise<StripeSimulator> {
    const state = loadState(options.stateFile, options.livemode);
    state.webhookSecret = options.webhookSecret ?? state.webhookSecret;
    const account = new Account(state, options.now ?? (() => new Date()), options.stateFile);
    upgradeState(account);
    for (const price of options.prices ?? []) seedPrice(account, price);
    account.save();

    const simulator = new StripeSimulator(account);
    simulator.configure(options);
    simulator.server = await listen(options.port ?? 0, (call) => simulator.answer(call));
    account.moveTo(`http://127.0.0.1:${(simulator.server.address() as AddressInfo).port}`);
    simulator.webhooks.url = options.webhookUrl;
    if (!options.now) simulator.ticker = setInterval(() => simulator.tick(), 1000).unref();
    return simulator;
  }

  /** The value for `STRIPE_API_URL`. */
  get url(): string {
    return this.account.url;
  }

  get secretKey(): string {
    return this.account.state.secretKey;
  }

  get webhookSecret(): string {
    return this.account.state.webhookSecret;
  }

  get now(): Date {
    return new Date(this.account.now * 1000);
  }

  /** The latest API calls, oldest first, as `METHOD /path?query`. */
  get calls(): string[] {
    return [...this.api.calls];
  }

  /** How many API calls were reads, which Stripe rations. */
  get reads(): number {
    return this.api.reads;
  }

  /** @internal */
  get rules(): Rules {
    return this.account.rules;
  }

  /** Changes the account's settings. What is left out stays. */
  configure(changes: Partial<AccountSettings>): void {
    const { settings } = this.account.state;
    for (const name of Object.keys(settings) as (keyof AccountSettings)[]) {
      if (changes[name] !== undefined) Object.assign(settings, { [name]: changes[name] });
    }
  }

  /** A key that may do only what `permissions` lists. */
  restrictedKey(permissions: KeyPermissions): string {
    const key = newId(`rk_${this.account.livemode ? 'live' : 'test'}_simulated`);
    this.account.state.restrictedKeys[key] = { ...permissions };
    return key;
  }

  /** A real SDK client that talks to this simulator. */
  client(config: Stripe.StripeConfig = {}): Stripe {
    const { hostname: host, port } = new URL(this.url);
    return new Stripe(this.secretKey, { telemetry: false, ...config, host, port, protocol: 'http' });
  }

  /** Events raised while there was no URL go out with the next delivery. */
  setWebhookUrl(url: string | undefined): void {
    this.webhooks.url = url;
  }

  /** Completes a Checkout, given its URL, id or session. */
  pay(checkout: Reference, options: PayOptions = {}): Promise<Stripe.Checkout.Session> {
    return this.act((account) => payCheckout(account, sessionId(checkout), options), checkout);
  }

  /** Ends a payment that was made with `method: 'delayed'`. */
  settle(checkout: Reference, outcome: 'succeeded' | 'failed' = 'succeeded'): Promise<Stripe.Checkout.Session> {
    return this.act((account) => settleCheckout(account, sessionId(checkout), outcome === 'succeeded'), checkout);
  }

  /** Ends the bank debit of an invoice, after `dashboard.payByDebit`. */
  settleInvoice(invoice: Reference, outcome: 'succeeded' | 'failed' = 'succeeded'): Promise<Stripe.Invoice> {
    return this.act((account) => settleInvoice(account, sessionId(invoice), outcome === 'succeeded'), invoice);
  }

  /** Pays an open invoice on its page, given its URL, id or object. The customer passes 3-D Secure there. */
  payInvoice(invoice: Reference, payer: InvoicePayer = 'saved-card'): Promise<Stripe.Invoice> {
    return this.act((account) => payOnPage(account, sessionId(invoice), payer), invoice);
  }

  /**
   * Acts as the customer in a portal session. `price`, an id or a lookup key, goes with `change`.
   * Given the URL of Plangate's page for a change of plan, it confirms that, and pays if it is asked to.
   */
  async portal(session: Reference, action: PortalAction = 'confirm', price?: string): Promise<void> {
    const url = URL.parse(idOf(session));
    if (!url || url.pathname.startsWith('/portal/bps_')) {
      return this.act((account) => actInPortal(account, sessionId(session), action, price), session);
    }
    if (action !== 'confirm') throw new Refusal(`That page only confirms. Open the portal for '${action}'.`);
    const next = await confirmQuote(url, this.webhooks.url);
    if (next?.startsWith(`${this.url}/invoice/`)) await this.payInvoice(next);
    await this.webhooks.flush();
  }

  /** Moves the clock on, then renews, retries, cancels, expires and delivers whatever has fallen due. */
  async advance({ days = 0, hours = 0, seconds = 0 } = {}): Promise<void> {
    const step = Math.round(days * DAY + hours * HOUR + seconds);
    if (!Number.isFinite(step) || step < 0) throw new RangeError('The clock only moves forward, by a finite time.');
    this.account.state.clockOffset += step;
    await this.act(() => undefined);
  }

  /** Lets the process exit while the simulator still listens. */
  unref(): void {
    this.server.unref();
  }

  async close(): Promise<void> {
    if (!this.server.listening) return;
    clearInterval(this.ticker);
    const closed = once(this.server.close(), 'close');
    this.server.closeAllConnections();
    await Promise.all([closed, this.webhooks.close()]);
  }

  private async answer(call: Call): Promise<Answer | undefined> {
    const worked = runDueWork(this.account);
    if (!call.path.startsWith('/v1/')) return answerPage(this.account, this.act, call);
    try {
      return await this.api.answer(call);
    } finally {
      if (worked || call.method !== 'GET') {
        this.account.save();
        this.deliverLater();
      }
    }
  }

  private tick(): void {
    runDueWork(this.account);
    this.deliverLater();
  }

  /** The caller of the API may hold a lock that its webhook handler needs, so the answer must not wait. */
  private deliverLater(): void {
    this.webhooks.flush().catch((error: Error) => process.emitWarning(error));
  }
}
