import { Injectable } from '@nestjs/common';
import { IsNull, Not } from 'typeorm';
import { CreditEngine, statusOf } from '../../credits/index.js';
import { Database, firstRow, type Transaction } from '../../database/index.js';
import { Catalog } from '../../plans/index.js';
import { FAILURES, paidIntentOf, readInvoice, stateOf } from '../one-off/invoice-state.js';
import { unpaid, type Outcome, type Payments } from '../packs/payments.js';
import type { Purchase } from '../packs/purchases.js';
import { Attempts } from './attempts.js';
import { Obstacles } from './obstacles.js';
import { TopUp, TopUpAttempt, type InvoicePayment } from './top-up.entity.js';

export interface TopUpPurchase extends Purchase {
  attempt: TopUpAttempt;
  payment?: InvoicePayment;
  failure?: (typeof FAILURES)[number] | 'void';
  url?: string | null;
}

function purchaseOf(attempt: TopUpAttempt, { total, livemode }: InvoicePayment, outcome: Outcome): TopUpPurchase {
  const { pack, meter, quantity, expiresInDays, currency } = attempt.agreement;
  const sale = { id: attempt.invoiceId ?? '', amount: total, currency, livemode, createdAt: attempt.createdAt };
  return { attempt, pack, meter, quantity, expiresInDays, ...sale, ...outcome };
}

/** The top-ups' part of a sync. An attempt ends in the transaction that books its credits, so the next one sees them. */
@Injectable()
export class TopUpPurchases {
  constructor(
    private readonly database: Database,
    private readonly catalog: Catalog,
    private readonly engine: CreditEngine,
    private readonly attempts: Attempts,
    private readonly obstacles: Obstacles,
  ) {}

  async fetch(payments: Payments, orgId: string): Promise<TopUpPurchase[]> {
    const invoiced = await this.database.manager.find(TopUpAttempt, {
      where: { orgId, invoiceId: Not(IsNull()), status: Not('dropped' as const) },
      order: { number: 'ASC' },
    });
    const purchases: TopUpPurchase[] = [];
    for (const attempt of invoiced) {
      const purchase = await (attempt.payment
        ? this.paid(payments, attempt, attempt.payment)
        : this.read(payments, attempt));
      if (purchase) purchases.push(purchase);
    }
    return purchases;
  }

  /** `returned` are the purchases, of either kind, of which money has just gone back. */
  async apply(tx: Transaction, orgId: string, purchases: TopUpPurchase[], returned: Purchase[]): Promise<void> {
    for (const { attempt, payment, failure, url } of purchases) {
      if (attempt.payment) continue;
      if (payment) {
        await this.attempts.markPaid(tx, attempt, payment);
        await this.obstacles.lift(tx, orgId, FAILURES);
      } else if (failure === 'void') await this.attempts.drop(tx, attempt, 'refused');
      else if (failure) {
        const { affected } = await tx.update(TopUpAttempt, { id: attempt.id, status: 'open' }, { status: 'unpaid' });
        if (affected) await this.obstacles.raise(tx, attempt, failure, url);
      }
    }
    if (returned.length > 0) await this.stopAfter(tx, orgId, returned);
  }

  /** For a payment whose customer has been deleted at Stripe. */
  async buyerOf(intent: string): Promise<string | undefined> {
    const sql = `select org_id from plangate.top_up_attempts where payment->>'intent' = $1`;
    return (await firstRow<{ org_id: string }>(this.database.manager, sql, [intent]))?.org_id;
  }

  private async read(payments: Payments, attempt: TopUpAttempt): Promise<TopUpPurchase | undefined> {
    const invoice = await readInvoice(payments.stripe, attempt.invoiceId ?? '');
    if (!invoice || invoice.status === 'draft') return undefined;
    const state = stateOf(invoice);
    const payment = { intent: paidIntentOf(invoice), total: invoice.total, livemode: invoice.livemode };
    if (state === 'paid') return this.paid(payments, attempt, payment);
    // Nothing has been charged, and nothing may be yet.
    if (state === 'untried') return undefined;
    const failure = state === 'processing' || state === 'draft' ? undefined : state;
    return { ...purchaseOf(attempt, payment, unpaid(failure !== undefined)), failure, url: invoice.hosted_invoice_url };
  }

  private async paid(
    payments: Payments,
    attempt: TopUpAttempt,
    payment: InvoicePayment,
  ): Promise<TopUpPurchase | undefined> {
    const charge = payment.intent === null ? undefined : await payments.chargeOf(payment.intent);
    // The key of another account finds no charge, and that must not undo a refund.
    if (payment.intent && !charge) return undefined;
    return { ...purchaseOf(attempt, payment, await payments.outcomeOf(charge, payment.total)), payment };
  }

  /** Taking credits back lowers the balance, and that must not charge the customer again for what they were just repaid. */
  private async stopAfter(tx: Transaction, orgId: string, returned: Purchase[]): Promise<void> {
    const topUp = await tx.findOneBy(TopUp, { orgId });
    if (!topUp) return;
    if (returned.some(({ status }) => status === 'disputed')) return this.obstacles.raise(tx, topUp, 'disputed');
    const meter = this.catalog.meters.get(topUp.agreement.meter);
    if (!meter || !returned.some((purchase) => purchase.meter === meter.id)) return;
    const key = { accountId: orgId, meter };
    const { remaining } = await this.engine.run(key, { apply: (draft) => statusOf(draft.purseOf()) }, tx);
    if ((remaining ?? Infinity) < topUp.agreement.below) await this.obstacles.raise(tx, topUp, 'refunded');
  }
}
