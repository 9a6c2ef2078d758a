import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { Clock, Log } from '../common/index.js';
import { Config } from '../config/index.js';
import { Database, rows } from '../database/index.js';
import { Catalog } from '../plans/index.js';
import { lostChoices } from './catalog/lost-choices.js';
import { modeMismatch } from './customers/modes.js';

const VANISHED_PLANS = `
  select g.plan, count(distinct g.org_id)::int as count
  from plangate.plan_grants g join plangate.organizations o on o.id = g.org_id
  where g.plan <> all($1) and o.deleted_at is null and (g.ends_at is null or g.ends_at > $2)
  group by g.plan order by g.plan`;

/** Names what a new key or a new catalog has cut off. It does not stop the start, which would cut off everyone else. */
@Injectable()
export class StartChecks implements OnApplicationBootstrap {
  constructor(
    private readonly database: Database,
    private readonly catalog: Catalog,
    private readonly config: Config,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    for (const warning of this.catalog.warnings) this.log.warn(`In the plan catalog, ${warning}`);
    const { manager } = this.database;
    const mismatch = await modeMismatch(manager, this.config.stripeSecretKey);
    if (mismatch) this.log.warn(mismatch);
    if (this.config.stripeTax === 'managed' && [...this.catalog.packs.values()].some(({ autoTopUp }) => autoTopUp)) {
      this.log.warn('With STRIPE_TAX=managed only Stripe writes invoices, so no pack is topped up automatically.');
    }
    const values = [[...this.catalog.plansByAnyId.keys()], this.clock.now()];
    for (const { plan, count } of await rows<{ plan: string; count: number }>(manager, VANISHED_PLANS, values)) {
      this.log.warn(
        `The catalog lacks the plan "${plan}", which organizations (${count}) hold. Put it back, or list it in the formerIds of its successor.`,
      );
    }
    for (const warning of await lostChoices(manager, this.catalog)) this.log.warn(warning);
  }
}
