import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { Clock, DAY, later, SECOND } from '../../common/index.js';
import { isHoldingSql } from '../../credits/index.js';
import { Database, Events, firstRow, Jobs, rows, type Transaction } from '../../database/index.js';
import { Catalog, isBilled, isBySeat, Standings, type Seat } from '../../plans/index.js';
import type { Choice } from '../catalog/selection.js';
import { Census, type UsedSeat } from './census.js';
import type { Reading } from './reading.js';
import { correctionOf, type Correction } from './seat-corrections.js';

const CENSUS = `
  select
    (select json_agg(kinds) from (
      select role, seat, addons, count(*) from plangate.memberships where org_id = $1 group by 1, 2, 3
    ) kinds) as members,
    (select bought_seats from plangate.billing_customers where org_id = $1) as bought`;

const USED = `
  select u.addon, m.role, coalesce(m.seat, false) as seat, m.addons
  from plangate.used_seats u left join plangate.memberships m using (org_id, user_id)
  where u.org_id = $1 and u.noted_at >= $2 and u.expires_at > $3`;

const NOTE_USE = `
  insert into plangate.used_seats (org_id, user_id, addon, noted_at, expires_at)
  select $1::text, $2::text, addon, $4::timestamptz, max(coalesce(b.period_end, $5))
  from unnest($3::text[]) addon, plangate.spender_usage s join plangate.balances b using (account_id, meter)
  where s.account_id = $1 and s.spender_id = $2 and s.period_id = b.period_id and coalesce(b.period_end, $5) > $4
    and (s.used > 0 or ${isHoldingSql('b', 's')})
  group by addon
  on conflict (org_id, user_id, addon) do update set noted_at = excluded.noted_at, expires_at = excluded.expires_at`;

/** Says how many seats an organisation needs, and whether Stripe bills another number. */
@Injectable()
export class Seats {
  /** Whether anything in the catalog is billed by its members. */
  readonly matter: boolean;

  constructor(
    private readonly database: Database,
    private readonly catalog: Catalog,
    private readonly standings: Standings,
    private readonly clock: Clock,
    events: Events,
    jobs: Jobs,
  ) {
    const addons = [...catalog.addons.values()];
    this.matter =
      addons.some(({ assigned }) => assigned) ||
      [...catalog.steps, ...addons].some(({ prices }) => prices.some(isBySeat));
    jobs.sweepExpired('used_seats');
    if (!this.matter || !catalog.countsSpenders) return;
    events.during('member.seat-changed', (tx, { orgId, userId, before }) => this.noteUse(tx, orgId, userId, before));
    events.during('plan.terms-changed', async (tx, { before, after }) => {
      if (before.plan !== after.plan) await this.forgetUse(after.orgId, tx);
    });
  }

  async census(orgId: string, manager = this.database.manager): Promise<Census> {
    const found = await firstRow<Pick<Census, 'members' | 'bought'>>(manager, CENSUS, [orgId]);
    return new Census(this.catalog, found?.members ?? [], found?.bought ?? {});
  }

  /** Kinds of seat that were asked for by number stay while nobody holds them. This alone never raises a quantity. */
  async noteBought(orgId: string, { addons = {} }: Choice): Promise<void> {
    const bought = Object.entries(addons).filter(([id]) => this.catalog.addon(id).assigned);
    if (bought.length === 0) return;
    await this.database.manager.query(
      `update plangate.billing_customers set bought_seats = coalesce(bought_seats, '{}') || $2::jsonb where org_id = $1`,
      [orgId, JSON.stringify(Object.fromEntries(bought))],
    );
  }

  /** Seats that were spent from and given up are not billed again on another plan, or at another interval. */
  async forgetUse(orgId: string, manager = this.database.manager): Promise<void> {
    await manager.query('delete from plangate.used_seats where org_id = $1', [orgId]);
  }

  async correction(manager: EntityManager, orgId: string, reading?: Reading): Promise<Correction | undefined> {
    if (!this.matter || !reading?.entitles || !reading.item || !reading.billedPlan) return undefined;
    // An update now would be undone by the one that awaits its payment. That one's event comes back here.
    if (reading.subscription.pending_update) return undefined;
    const values = [orgId, new Date(reading.item.current_period_start * SECOND), this.clock.now()];
    const used = this.catalog.countsSpenders ? await rows<UsedSeat>(manager, USED, values) : [];
    const { item, billedPlan } = reading;
    return correctionOf({ ...reading, item, billedPlan }, await this.census(orgId, manager), used);
  }

  /** A seat whose holder has spent stays taken until their allowance renews: its next holder gets one of their own. */
  private async noteUse(tx: Transaction, orgId: string, userId: string, before: Seat): Promise<void> {
    const { plan, source } = await this.standings.of(orgId, tx);
    if (source !== 'subscription') return;
    const kinds = [...(isBilled(plan, before) ? [''] : []), ...(before.addons ?? [])];
    const now = this.clock.now();
    await tx.query(NOTE_USE, [orgId, userId, kinds, now, later(now, 30 * DAY)]);
  }
}
