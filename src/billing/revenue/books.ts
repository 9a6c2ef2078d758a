import { Injectable } from '@nestjs/common';
import { Clock, SECOND } from '../../common/index.js';
import { rows, type Transaction } from '../../database/index.js';
import type { Fetched, Reading } from '../subscriptions/reading.js';
import type { Part } from '../sync/event-types.js';
import type { BillingProblem } from '../sync/findings.js';

interface Span {
  currency: string;
  monthly: number;
  isOpen: boolean;
}

const KEEP_PROBLEMS = `
  with solved as (delete from plangate.billing_problems where org_id = $1 and part = $2 and message <> all($4))
  insert into plangate.billing_problems (org_id, part, code, message, since)
  select $1, $2, *, $5 from unnest($3::text[], $4::text[]) on conflict do nothing`;

/** What billing writes down for the operator's overview. The caller holds the customer's lock, or its turn. */
@Injectable()
export class Books {
  constructor(private readonly clock: Clock) {}

  async keepRevenue(tx: Transaction, orgId: string, readings: Reading[], fetched: Fetched[]): Promise<void> {
    const now = this.clock.now();
    const due = new Map<string, number>();
    let paidSince = +now;
    for (const { subscription, isOurs, status } of readings) {
      if (!isOurs || !['active', 'past_due'].includes(status)) continue;
      const { id, currency, start_date: start, trial_end: trialEnd } = subscription;
      const monthly = fetched.find((each) => each.subscription.id === id)?.monthly ?? 0;
      due.set(currency, Number(((due.get(currency) ?? 0) + monthly).toFixed(4)));
      paidSince = Math.min(paidSince, Math.max(start, trialEnd ?? 0) * SECOND);
    }

    const spans = await rows<Span>(
      tx,
      'select currency, monthly::float8, until is null as "isOpen" from plangate.recurring_revenue where org_id = $1',
      [orgId],
    );
    for (const { currency, monthly } of spans.filter(({ isOpen }) => isOpen)) {
      if (due.get(currency) === monthly) due.delete(currency);
      else {
        const sql = `update plangate.recurring_revenue set until = greatest(since, $3)
          where org_id = $1 and currency = $2 and until is null`;
        await tx.query(sql, [orgId, currency, now]);
      }
    }
    // A subscriber who is read for the first time, as after an import, is no new business of today's.
    const since = spans.length > 0 ? now : new Date(paidSince);
    for (const [currency, monthly] of due) {
      const sql = 'insert into plangate.recurring_revenue (org_id, currency, monthly, since) values ($1, $2, $3, $4)';
      await tx.query(sql, [orgId, currency, monthly, since]);
    }
  }

  /** `problems` replace those that were last found in this part. */
  async keepProblems(
    tx: Transaction,
    orgId: string,
    part: Part | 'overage',
    problems: BillingProblem[],
  ): Promise<void> {
    const [codes, messages] = [problems.map(({ code }) => code), problems.map(({ message }) => message)];
    await tx.query(KEEP_PROBLEMS, [orgId, part, codes, messages, this.clock.now()]);
  }
}
