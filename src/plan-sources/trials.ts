import { Injectable } from '@nestjs/common';
import { Audit } from '../audit/index.js';
import { Clock, DAY, later, type EventMap } from '../common/index.js';
import { Cipher } from '../secrets/index.js';
import { columnsOf, Events, firstRow, rows, type Transaction } from '../database/index.js';
import { Catalog, PlanChanges } from '../plans/index.js';
import { Users } from '../users/index.js';

type Makers = EventMap['orgs.imported']['orgs'];

/** The catalog's trial without a card. It starts with the first organisation that a user creates, and never again. */
@Injectable()
export class Trials {
  constructor(
    private readonly catalog: Catalog,
    private readonly users: Users,
    private readonly changes: PlanChanges,
    private readonly cipher: Cipher,
    private readonly audit: Audit,
    private readonly clock: Clock,
    events: Events,
  ) {
    events.during('org.created', async (tx, { orgId, userId }) => userId && this.startIfFirst(tx, orgId, userId));
    events.during('orgs.imported', (tx, { orgs, startTrials }) => this.startImported(tx, orgs, startTrials));
    events.during('user.exporting', async (tx, { userId, parts }) => {
      const sql = 'select org_id as "orgId", started_at as "startedAt" from plangate.trials where user_id = $1';
      parts.trial = (await firstRow(tx, sql, [userId])) ?? null;
    });
  }

  private async startIfFirst(tx: Transaction, orgId: string, userId: string): Promise<void> {
    const terms = this.terms();
    if (!terms) return;
    const { email } = await this.users.get(tx, userId);
    if ((await this.useUp(tx, [{ orgId, userId, email }])).length === 0) return;
    await this.changes.grant(tx, orgId, { source: 'trial', ...terms });
    await this.audit.record(tx, { action: 'trial.started', userId, orgId, details: terms });
  }

  /** A trial that is not started still counts as had, or the user's next organisation would get it. */
  private async startImported(tx: Transaction, makers: Makers, start: boolean): Promise<void> {
    const terms = this.terms();
    if (!terms) return;
    const firsts = await this.useUp(tx, makers);
    if (!start) return;
    await this.changes.grantToNew(
      tx,
      firsts.map(({ orgId }) => orgId),
      { source: 'trial', ...terms },
    );
    await this.audit.record(
      tx,
      ...firsts.map((first) => ({ action: 'trial.started' as const, ...first, details: terms })),
    );
  }

  private terms(): { plan: string; endsAt: Date } | undefined {
    const { trial } = this.catalog;
    return trial && { plan: trial.plan, endsAt: later(this.clock.now(), trial.days * DAY) };
  }

  /** Returns those who had not had a trial before. */
  private useUp(tx: Transaction, makers: Makers): Promise<{ userId: string; orgId: string }[]> {
    const trials = makers.map(({ userId, email, orgId }) => {
      const [hash, ...former] = this.cipher.addressMacs('trial', email);
      return [userId, hash, orgId, former.join(' ')];
    });
    return rows(
      tx,
      `insert into plangate.trials (user_id, email_hash, org_id, started_at)
       select id, hash, org, $5 from unnest($1::text[], $2::text[], $3::text[], $4::text[]) given(id, hash, org, former)
       where former = '' or not exists (select from plangate.trials where email_hash = any(string_to_array(former, ' ')))
       on conflict do nothing returning user_id as "userId", org_id as "orgId"`,
      [...columnsOf(trials), this.clock.now()],
    );
  }
}
