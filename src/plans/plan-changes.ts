import { Injectable } from '@nestjs/common';
import { Clock } from '../common/index.js';
import { Database, Events, firstRow, Jobs, rows, type Transaction } from '../database/index.js';
import { Catalog } from './catalog/catalog.js';
import type { GrantSource, Overrides, Purchase, Spending, Standing } from './standing.js';
import { Standings } from './standings.js';

declare module '../common/event-map.js' {
  interface EventMap {
    /** Any write to what decides a plan, an allowance or a period, whether or not the plan differs afterwards. */
    'plan.terms-changed': { before: Standing; after: Standing; afresh: boolean };
  }
}

interface PlanGrant {
  source: GrantSource;
  /** Tells several grants of one source apart, such as two licences. */
  reference?: string;
  plan: string;
  endsAt: Date | null;
}

/** Shown as `subscription` in the entitlements. */
export interface SubscriptionSummary {
  status: string;
  plan: string | null;
  interval: string | null;
  currentPeriodEnd: string | null;
  cancelAt: string | null;
  nextPlan: string | null;
  nextInterval?: string;
  step?: string;
  nextStep?: string;
  addons?: Record<string, number>;
  nextAddons?: Record<string, number>;
  awaitsPayment?: boolean;
  graceEndsAt: string | null;
  collectionPaused: boolean;
}

export interface SubscriptionTerms {
  /** What the subscription entitles to, and until when; `null` if to nothing. */
  entitlement: Pick<PlanGrant, 'plan' | 'endsAt'> | null;
  /** Where billing months count from; `null` returns to the organisation's creation. */
  anchor: Date | null;
  summary: SubscriptionSummary | null;
  /** The seats that are paid for. Without them, an allowance by seat counts the members. */
  seats?: number | null;
  purchase?: Purchase;
  /** True once for each newly paid subscription: what was used is forgotten. */
  afresh?: boolean;
}

/** The only writer of what decides an organisation's plan. Writes for one organisation take turns. */
@Injectable()
export class PlanChanges {
  constructor(
    private readonly database: Database,
    private readonly catalog: Catalog,
    private readonly standings: Standings,
    private readonly events: Events,
    private readonly clock: Clock,
    jobs: Jobs,
  ) {
    jobs.schedule('plans:announce-lapses', '* * * * *', () => this.announceLapses());
  }

  grant(tx: Transaction, orgId: string, grant: PlanGrant): Promise<Standing> {
    return this.change(tx, orgId, () => saveGrant(tx, orgId, grant));
  }

  /** For organisations made in this transaction: they have no balance to adjust, and nothing is announced. */
  async grantToNew(
    tx: Transaction,
    orgIds: string[],
    { source, reference = '', plan, endsAt }: PlanGrant,
  ): Promise<void> {
    await tx.query(
      `with terms as (insert into plangate.plan_terms (org_id, announced_plan) select unnest($1::text[]), $4)
       insert into plangate.plan_grants (org_id, source, reference, plan, ends_at) select unnest($1), $2, $3, $4, $5`,
      [orgIds, source, reference, plan, endsAt],
    );
  }

  revoke(tx: Transaction, orgId: string, source: GrantSource, reference = ''): Promise<Standing> {
    return this.change(tx, orgId, () => deleteGrant(tx, orgId, source, reference));
  }

  setSubscription(tx: Transaction, orgId: string, terms: SubscriptionTerms): Promise<Standing> {
    const write = async (): Promise<void> => {
      if (terms.entitlement) await saveGrant(tx, orgId, { source: 'subscription', ...terms.entitlement });
      else await deleteGrant(tx, orgId, 'subscription', '');
      await setTerms(tx, orgId, 'anchor = $2, subscription = $3, seats = $4, purchase = $5', [
        terms.anchor,
        terms.summary,
        (terms.entitlement && terms.seats) ?? null,
        (terms.entitlement && terms.purchase) ?? null,
      ]);
    };
    const endsTrial = (former: SubscriptionSummary | null): boolean =>
      former?.status === 'trialing' && terms.summary?.status !== 'trialing' && !terms.entitlement;
    return this.change(tx, orgId, write, (former) => terms.afresh === true || endsTrial(former));
  }

  setOverrides(tx: Transaction, orgId: string, overrides: Overrides | null): Promise<Standing> {
    return this.change(tx, orgId, () => setTerms(tx, orgId, 'overrides = $2', [overrides]));
  }

  /** What `change` leaves out stays. */
  changeSpending(tx: Transaction, orgId: string, change: (former: Spending) => Spending): Promise<Standing> {
    return this.change(tx, orgId, ({ row }) =>
      setTerms(tx, orgId, 'spending = $2', [{ ...row.spending, ...change(row.spending ?? {}) }]),
    );
  }

  /** Without it, the organisation has no allowance while it is on the default plan. */
  setFreeAllowance(tx: Transaction, orgId: string, enjoys: boolean): Promise<Standing> {
    return this.change(tx, orgId, () => setTerms(tx, orgId, 'free_allowance = $2', [enjoys]));
  }

  private async change(
    tx: Transaction,
    orgId: string,
    write: (before: Standing) => Promise<unknown>,
    startsAfresh?: (former: SubscriptionSummary | null) => boolean,
  ): Promise<Standing> {
    const locked = await firstRow<{ announced_plan: string | null; subscription: SubscriptionSummary | null }>(
      tx,
      `insert into plangate.plan_terms (org_id) values ($1)
       on conflict (org_id) do update set org_id = excluded.org_id returning announced_plan, subscription`,
      [orgId],
    );
    const before = await this.standings.evenIfDeleted(tx, orgId);
    await write(before);
    const after = await this.standings.evenIfDeleted(tx, orgId);
    const afresh = startsAfresh?.(locked?.subscription ?? null) ?? false;
    await this.events.emit(tx, 'plan.terms-changed', { before: before.at(after.time), after, afresh });

    // Compared with what was last announced, so that a grant which ran out by itself is announced too.
    const announced = locked?.announced_plan ?? before.plan.id;
    const from = this.catalog.plansByAnyId.get(announced)?.id ?? announced;
    await setTerms(tx, orgId, 'announced_plan = $2', [after.plan.id]);
    if (from !== after.plan.id) {
      await this.events.emit(tx, 'plan.changed', { orgId, from, to: after.plan.id, source: after.source });
    }
    return after;
  }

  /** Access ends by the clock, at read time. This only tells subscribers, and tidies up. */
  private async announceLapses(): Promise<void> {
    const now = this.clock.now();
    const sql = 'select distinct org_id from plangate.plan_grants where ends_at <= $1 limit 1000';
    for (const { org_id: orgId } of await rows<{ org_id: string }>(this.database.manager, sql, [now])) {
      await this.database.transaction((tx) =>
        this.change(tx, orgId, () =>
          tx.query('delete from plangate.plan_grants where org_id = $1 and ends_at <= $2', [orgId, now]),
        ),
      );
    }
  }
}

function saveGrant(tx: Transaction, orgId: string, grant: PlanGrant): Promise<unknown> {
  return tx.query(
    `insert into plangate.plan_grants (org_id, source, reference, plan, ends_at) values ($1, $2, $3, $4, $5)
     on conflict (org_id, source, reference) do update set plan = excluded.plan, ends_at = excluded.ends_at`,
    [orgId, grant.source, grant.reference ?? '', grant.plan, grant.endsAt],
  );
}

function deleteGrant(tx: Transaction, orgId: string, source: GrantSource, reference: string): Promise<unknown> {
  const sql = 'delete from plangate.plan_grants where org_id = $1 and source = $2 and reference = $3';
  return tx.query(sql, [orgId, source, reference]);
}

function setTerms(tx: Transaction, orgId: string, assignments: string, values: unknown[]): Promise<unknown> {
  return tx.query(`update plangate.plan_terms set ${assignments} where org_id = $1`, [orgId, ...values]);
}
