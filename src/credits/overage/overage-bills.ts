import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { HOUR } from '../../common/index.js';
import { rows, type Transaction } from '../../database/index.js';
import { standingSql, Standings, type Standing, type StandingRow } from '../../plans/index.js';
import { dueAt, stillOpen, uninvoiced, type Bill } from '../engine/arithmetic/overage-bills.js';

/** Overage of one meter and period that is on no invoice. */
export interface Owed {
  meter: string;
  units: number;
  /** In minor units. */
  amount: number;
  currency: string;
  start: number;
  end: number;
}

export interface Debtor {
  standing: Standing;
  owed: Owed[];
}

type Stored = [meter: string, bills: Bill[]];

const DEBTORS = `
  select ${standingSql('b.account_id', { evenIfDeleted: true })} as standing, balances from (
    select account_id, json_agg(json_build_array(meter, overage) order by meter) as balances from plangate.balances
    where overage_due is not null and account_id > $1 and ($2::text is null or account_id = $2)
    group by account_id order by account_id limit $3
  ) b order by b.account_id`;

const PAGE = 500;

// Locked in the order of a change of plan: its terms, then the balances.
const LOCK_TERMS = 'select from plangate.plan_terms where org_id = $1 for no key update';
const LOCK_BALANCES = `
  select meter, overage from plangate.balances where account_id = $1 and overage_due is not null
  order by meter for no key update`;
const SAVE = `
  update plangate.balances set overage = $3, overage_due = to_timestamp($4::bigint / 1000.0)
  where account_id = $1 and meter = $2`;

function owedOn(meter: string, bill: Bill): Owed {
  const { start, end, currency, units, invoicedUnits } = bill;
  return { meter, units: units - invoicedUnits, amount: uninvoiced(bill), currency: currency as string, start, end };
}

/** Hands overage over to billing. It works on the stored rows, so a meter that has left the catalog is still billed. */
@Injectable()
export class OverageBills {
  constructor(private readonly standings: Standings) {}

  /** Those who owe anything: all, or the one. It locks nothing. */
  async *debtors(manager: EntityManager, orgId?: string): AsyncGenerator<Debtor> {
    for (let after: string | undefined = ''; after !== undefined;) {
      const found: { standing: StandingRow; balances: Stored[] }[] = await rows(manager, DEBTORS, [after, orgId, PAGE]);
      const page: Debtor[] = found.map(({ standing, balances }) => ({
        standing: this.standings.from(standing),
        owed: balances
          .flatMap(([meter, bills]) => bills.map((bill) => owedOn(meter, bill)))
          .filter(({ amount }) => amount > 0),
      }));
      yield* page;
      after = page[PAGE - 1]?.standing.orgId;
    }
  }

  /** Marks what `choose` picks as invoiced, and returns it. The caller stores the invoice in the same transaction. */
  async take(tx: Transaction, orgId: string, choose: (debtor: Debtor) => Owed[]): Promise<Owed[]> {
    await tx.query(LOCK_TERMS, [orgId]);
    const locked = await rows<{ meter: string; overage: Bill[] }>(tx, LOCK_BALANCES, [orgId]);
    const standing = await this.standings.evenIfDeleted(tx, orgId);
    const owed = new Map(
      locked.flatMap(({ meter, overage }) => overage.map((bill) => [bill, owedOn(meter, bill)] as const)),
    );
    const chosen = choose({ standing, owed: [...owed.values()].filter(({ amount }) => amount > 0) });
    for (const { meter, overage } of chosen.length > 0 ? locked : []) {
      const marked = overage.map((bill) =>
        chosen.includes(owed.get(bill) as Owed)
          ? { ...bill, invoicedUnits: bill.units, invoiced: bill.invoiced + uninvoiced(bill) }
          : bill,
      );
      // A replica whose clock is behind may still add to a period that has just ended.
      const kept = stillOpen(marked, standing.time - HOUR);
      await tx.query(SAVE, [orgId, meter, kept.length > 0 ? JSON.stringify(kept) : null, dueAt(kept)]);
    }
    return chosen;
  }
}
