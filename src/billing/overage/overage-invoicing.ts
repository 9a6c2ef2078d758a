import { Injectable } from '@nestjs/common';
import type Stripe from 'stripe';
import { In, IsNull } from 'typeorm';
import { Clock, Log, newId } from '../../common/index.js';
import { Config } from '../../config/index.js';
import { OverageBills, type Debtor, type Owed } from '../../credits/index.js';
import { Database, defineJob, Events, Jobs, rows, type Transaction } from '../../database/index.js';
import { Catalog, PlanChanges } from '../../plans/index.js';
import type { BillingCustomer } from '../customers/billing-customer.js';
import { StripeCustomers } from '../customers/customers.js';
import { Turns } from '../customers/turns.js';
import { enqueueOnce } from '../org-jobs.js';
import { Books } from '../revenue/books.js';
import { explainFailure, isFinalRefusal, StripeApi } from '../stripe-api.js';
import { fetchSubscriptions } from '../subscriptions/fetch-subscriptions.js';
import { hasEnded, type Reading } from '../subscriptions/reading.js';
import { Subscriptions } from '../subscriptions/subscriptions.js';
import { Findings, type BillingChange } from '../sync/findings.js';
import { byCurrency, dueOf, lineOf, subscribedUntil } from './due.js';
import { Issuer } from './issuer.js';
import { OverageOutcomes } from './outcomes.js';
import { OverageInvoice, UNSETTLED } from './overage-invoice.entity.js';

const INVOICE = defineJob<{ orgId: string }>('billing:overage');

// One that Stripe has refused waits for a reconciliation, since reads are rationed.
const UNFINISHED = `
  select distinct org_id as "orgId" from plangate.overage_invoices i
  where status in ('pending', 'open') and (status = 'pending' or due_at <= $1)
    and not exists (select from plangate.billing_problems where org_id = i.org_id and part = 'overage')`;

/**
 * The one way in which overage becomes money. What is due moves from the balances to a stored invoice in one
 * transaction, and that invoice is then brought to Stripe, however many attempts it takes.
 */
@Injectable()
export class OverageInvoicing {
  constructor(
    private readonly api: StripeApi,
    private readonly database: Database,
    private readonly catalog: Catalog,
    private readonly bills: OverageBills,
    private readonly outcomes: OverageOutcomes,
    private readonly customers: StripeCustomers,
    private readonly subscriptions: Subscriptions,
    private readonly planChanges: PlanChanges,
    private readonly books: Books,
    private readonly turns: Turns,
    private readonly jobs: Jobs,
    private readonly config: Config,
    private readonly clock: Clock,
    private readonly log: Log,
    events: Events,
  ) {
    if (!api.isConfigured) return;
    jobs.handle(INVOICE, async ({ orgId }) => {
      await this.run(orgId);
    });
    jobs.schedule('billing:find-overage', '*/5 * * * *', () => this.scheduleDue());
    events.during('overage.piled-up', (tx, { orgId }) => this.schedule(tx, orgId));
    events.during('plan.terms-changed', async (tx, { before, after }) => {
      const hasStopped = subscribedUntil(before) > -Infinity && subscribedUntil(after) <= after.time;
      if (hasStopped && (await this.owesNow(tx, after.orgId))) await this.schedule(tx, after.orgId);
    });
  }

  /** Issues what is due, and follows up what is unpaid. Where there is neither, it does not call Stripe. */
  async run(orgId: string): Promise<Findings> {
    const { manager } = this.database;
    const unsettled = { orgId, status: In(UNSETTLED) };
    const hasWork = (await this.owesNow(manager, orgId)) || (await manager.existsBy(OverageInvoice, unsettled));
    const customer = hasWork && (await this.customers.ofOrg(orgId));
    if (!customer) return new Findings();
    return this.turns.take(orgId, async () => {
      await this.cut(orgId);
      const records = await manager.find(OverageInvoice, { where: unsettled, order: { createdAt: 'ASC' } });
      return records.length > 0 ? this.api.use((stripe) => this.issueAll(stripe, customer, records)) : new Findings();
    });
  }

  /** What was used under a Stripe customer is never billed to the next. */
  async forget(tx: Transaction, orgId: string, wasTest: boolean): Promise<void> {
    await tx.delete(OverageInvoice, wasTest ? { orgId } : { orgId, status: In(UNSETTLED) });
    await this.planChanges.changeSpending(tx, orgId, () => ({ overdue: false }));
    await this.bills.take(tx, orgId, ({ owed }) => owed);
  }

  private schedule(tx: Transaction, orgId: string): Promise<void> {
    return enqueueOnce(this.jobs, tx, INVOICE, orgId);
  }

  private async scheduleDue(): Promise<void> {
    const { manager } = this.database;
    for await (const debtor of this.bills.debtors(manager)) {
      if (this.dueOf(debtor).length > 0) await this.schedule(manager, debtor.standing.orgId);
    }
    for (const { orgId } of await rows<{ orgId: string }>(manager, UNFINISHED, [this.clock.now()]))
      await this.schedule(manager, orgId);
  }

  private dueOf(debtor: Debtor): Owed[] {
    return dueOf(debtor, this.config.stripeTax === 'managed');
  }

  private async owesNow(tx: Transaction, orgId: string): Promise<boolean> {
    for await (const debtor of this.bills.debtors(tx, orgId)) return this.dueOf(debtor).length > 0;
    return false;
  }

  private cut(orgId: string): Promise<void> {
    return this.database.yieldingTransaction(async (tx) => {
      const due = await this.bills.take(tx, orgId, (debtor) => this.dueOf(debtor));
      const createdAt = this.clock.now();
      for (const [currency, owed] of byCurrency(due)) {
        const lines = owed.toSorted((a, b) => a.end - b.end).map((each) => lineOf(this.catalog, each, +createdAt));
        await tx.insert(OverageInvoice, { id: newId('ovg'), orgId, status: 'pending', lines, currency, createdAt });
      }
    });
  }

  private async issueAll(stripe: Stripe, customer: BillingCustomer, records: OverageInvoice[]): Promise<Findings> {
    const { orgId, customerId } = customer;
    const { manager } = this.database;
    const { lead } = await this.subscriptions.read(
      manager,
      customer,
      (await fetchSubscriptions(stripe, customerId)) ?? [],
    );
    const findings = new Findings();
    for (const record of records) {
      const outcome = lead
        ? await this.issue(stripe, record, lead).catch((error: unknown) =>
            isFinalRefusal(error) ? explainFailure(error) : Promise.reject(error as Error),
          )
        : `Stripe has no subscription of the customer ${customerId}.`;
      if (typeof outcome !== 'string') findings.changes.push(...outcome);
      else {
        const what = record.lines.map(
          ({ description, amount }) => `${description} (${amount} ${record.currency} in minor units)`,
        );
        const message = `Not billed: ${what.join('; ')}. ${outcome}`;
        findings.problems.push({ orgId, code: 'OverageNotBilled', message });
        this.log.warn({ orgId }, message);
      }
    }
    await this.books.keepProblems(manager, orgId, 'overage', findings.problems);
    return findings;
  }

  /** Says why, where only the operator can help. */
  private async issue(stripe: Stripe, record: OverageInvoice, lead: Reading): Promise<BillingChange[] | string> {
    const { manager } = this.database;
    const { id, stripeId } = record;
    const issuer = new Issuer(stripe, record, lead, { now: this.clock.now(), taxCode: this.config.stripeTaxCode });
    if (!stripeId && lead.subscription.managed_payments?.enabled) {
      if (!hasEnded(lead.status)) await issuer.handOver();
      else if (!(await issuer.isHandedOver()))
        return 'The subscription has ended, so under Managed Payments this waits for the next.';
      return this.outcomes.save(record, 'handed-over');
    }
    const stored = (): Promise<OverageInvoice> => manager.findOneByOrFail(OverageInvoice, { id });
    // Only the draft whose id is stored is ever filled, so there is one even if two processes get this far.
    if (!stripeId) {
      await issuer.draft(async (draft) => {
        await manager.update(OverageInvoice, { id, stripeId: IsNull() }, { stripeId: draft });
        return (await stored()).stripeId;
      });
    }
    const kept = (await stored()).stripeId as string;
    const invoice = await issuer.collect(kept);
    if (invoice !== 'spoilt') return this.outcomes.note(record, invoice);
    await manager.update(OverageInvoice, { id, stripeId: kept }, { stripeId: null });
    return this.issue(stripe, await stored(), lead);
  }
}
