import { Injectable } from '@nestjs/common';
import type Stripe from 'stripe';
import { Clock, Log } from '../../common/index.js';
import { Config } from '../../config/index.js';
import { Catalog, type Pack } from '../../plans/index.js';
import { chargesAsOffered, packOffer, requirePrice } from '../catalog/offers.js';
import { readInvoice, stateOf } from '../one-off/invoice-state.js';
import { OneOffInvoice, TOP_UP_MARK } from '../one-off/one-off-invoice.js';
import { savedMethod } from '../one-off/payment-method.js';
import { isRefusal, notConfigured, unlessMissing } from '../stripe-api.js';
import { packAsAgreed } from './agreement.js';
import { Attempts } from './attempts.js';
import type { Obstacle } from './obstacle-words.js';
import type { TopUpAttempt } from './top-up.entity.js';

/** Takes an attempt as far as Stripe lets it, from wherever it was cut short. A declined card is not tried again. */
@Injectable()
export class Charging {
  constructor(
    private readonly attempts: Attempts,
    private readonly catalog: Catalog,
    private readonly config: Config,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  async advance(stripe: Stripe, customer: string, attempt: TopUpAttempt): Promise<void> {
    let obstacle: Obstacle | undefined;
    try {
      if (await this.attempts.isWanted(attempt)) obstacle = await this.charge(stripe, customer, attempt);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      this.log.warn({ err: error, orgId: attempt.orgId }, 'Stripe refused a top-up');
      obstacle = 'refused';
    }
    if (obstacle || !(await this.attempts.isWanted(attempt))) await this.withdraw(stripe, attempt, obstacle);
  }

  /** Returns what stands in the way for good. A payment's own outcome is left to the sync. */
  private async charge(stripe: Stripe, customer: string, attempt: TopUpAttempt): Promise<Obstacle | undefined> {
    let invoice = attempt.invoiceId === null ? undefined : await readInvoice(stripe, attempt.invoiceId);
    if (attempt.invoiceId && !invoice) return 'refused';
    if (invoice && !['draft', 'untried'].includes(stateOf(invoice))) return undefined;

    const method = await savedMethod(stripe, customer);
    if (!method) return 'no-payment-method';
    const sale = { mark: TOP_UP_MARK, id: attempt.id, createdAt: attempt.createdAt, customer };
    const oneOff = new OneOffInvoice(stripe, sale, this.clock.now());
    if (!invoice || invoice.status === 'draft') {
      const pack = packAsAgreed(this.catalog, this.config, attempt.agreement);
      if (!pack) return 'terms-changed';
      const line = { pricing: { price: await this.priceOf(stripe, pack) }, quantity: attempt.agreement.count };
      invoice ??= await this.draft(oneOff, attempt);
      if (invoice?.status === 'draft') invoice = await oneOff.finalize(invoice, [line]);
    }
    if (!invoice || stateOf(invoice) !== 'untried' || !(await this.attempts.isWanted(attempt))) return undefined;
    if (await oneOff.repeatsLine(invoice)) return 'refused';
    const tried = await oneOff.pay(invoice.id, method);
    // A failure that left no trace on the invoice would be repeated for ever.
    return tried && stateOf(tried) !== 'untried' ? undefined : 'refused';
  }

  private async priceOf(stripe: Stripe, pack: Pack): Promise<string> {
    const offer = packOffer(pack);
    const price = await requirePrice(stripe, offer);
    if (chargesAsOffered(price, offer)) return price.id;
    throw notConfigured(`run "plangate stripe sync": Stripe's price for ${offer.lookupKey} is not the catalog's`);
  }

  /** `undefined` if a process that took over meanwhile has made its own. */
  private draft(oneOff: OneOffInvoice, attempt: TopUpAttempt): Promise<Stripe.Invoice | undefined> {
    const terms = {
      currency: attempt.agreement.currency,
      description: 'Automatic top-up',
      collection_method: 'charge_automatically' as const,
      automatic_tax: { enabled: this.config.stripeTax === 'automatic' },
      metadata: { plangate_org: attempt.orgId },
    };
    return oneOff.draft(terms, async (id) => (attempt.invoiceId = await this.attempts.keepInvoice(attempt, id)));
  }

  /** Too late once the money is on its way: the purchase is then booked like any other. */
  private async withdraw(stripe: Stripe, attempt: TopUpAttempt, reason: Obstacle | undefined): Promise<void> {
    const invoice = attempt.invoiceId === null ? undefined : await readInvoice(stripe, attempt.invoiceId);
    if (invoice) {
      const state = stateOf(invoice);
      if (state === 'paid' || state === 'processing') return;
      if (state === 'draft') await stripe.v1.invoices.del(invoice.id).catch(unlessMissing);
      else if (state !== 'void') await stripe.v1.invoices.voidInvoice(invoice.id);
    }
    await this.attempts.locked(attempt.orgId, (tx) => this.attempts.drop(tx, attempt, reason));
  }
}
