import { Injectable } from '@nestjs/common';
import { HOUR } from '../../common/index.js';
import { Config } from '../../config/index.js';
import { CreditEngine, statusOf } from '../../credits/index.js';
import { Database, defineJob, Events, Jobs, rows, type Transaction } from '../../database/index.js';
import { Catalog, Standings } from '../../plans/index.js';
import { StripeCustomers } from '../customers/customers.js';
import { Turns } from '../customers/turns.js';
import { mayBuy } from '../packs/orders.js';
import { enqueueOnce } from '../org-jobs.js';
import { StripeApi } from '../stripe-api.js';
import { CustomerSync } from '../sync/customer-sync.js';
import type { BillingChange } from '../sync/findings.js';
import { MOST_IN_A_ROW, packAsAgreed } from './agreement.js';
import { Attempts } from './attempts.js';
import { Charging } from './charging.js';
import { isStopped } from './obstacle-words.js';
import { Obstacles } from './obstacles.js';
import { TopUp, type TopUpAttempt } from './top-up.entity.js';

const RUN = defineJob<{ orgId: string }>('billing:top-up');

/** A debit takes days and a mailed link may, and their events tell how they end. This is for events that are lost. */
const WAIT_MS = 6 * HOUR;

/** Buys what an organisation's top-up calls for. It can be run at any time, and from any number of places. */
@Injectable()
export class TopUpRuns {
  constructor(
    private readonly api: StripeApi,
    private readonly database: Database,
    private readonly catalog: Catalog,
    private readonly config: Config,
    private readonly standings: Standings,
    private readonly engine: CreditEngine,
    private readonly customers: StripeCustomers,
    private readonly attempts: Attempts,
    private readonly obstacles: Obstacles,
    private readonly charging: Charging,
    private readonly sync: CustomerSync,
    private readonly turns: Turns,
    private readonly jobs: Jobs,
    events: Events,
  ) {
    jobs.handle(RUN, ({ orgId }) => this.run(orgId));
    events.during('org.deleted', async (tx, { orgId }) => {
      if ((await rows(tx, 'delete from plangate.top_ups where org_id = $1 returning 1', [orgId])).length > 0)
        await this.schedule(tx, orgId);
    });
  }

  schedule(tx: Transaction, orgId: string): Promise<void> {
    return enqueueOnce(this.jobs, tx, RUN, orgId);
  }

  /** Of the balance that the whole organisation shares. */
  async isLow({ orgId, agreement }: Pick<TopUp, 'orgId' | 'agreement'>): Promise<boolean> {
    const meter = this.catalog.meters.get(agreement.meter);
    // Without its meter the agreement is void, which a run tells the customer.
    if (!meter) return true;
    const { remaining } = statusOf((await this.engine.peek({ accountId: orgId, meter })).purseOf());
    return (remaining ?? Infinity) < agreement.below;
  }

  /** It asks Stripe nothing unless there is something to buy or to finish. */
  async run(orgId: string): Promise<BillingChange[]> {
    const changes: BillingChange[] = [];
    for (let step = 0; step <= MOST_IN_A_ROW; step++) {
      const latest = await this.attempts.latest(orgId);
      const attempt = latest?.checkAt ? latest : await this.openIfDue(orgId, latest);
      if (!attempt || !(await this.turns.take(orgId, () => this.finish(attempt, changes)))) break;
    }
    return changes;
  }

  private async openIfDue(orgId: string, latest: TopUpAttempt | null): Promise<TopUpAttempt | undefined> {
    const topUp = await this.database.manager.findOneBy(TopUp, { orgId });
    if (!topUp || isStopped(topUp.obstacle) || !(await this.isLow(topUp))) return undefined;
    const pack = packAsAgreed(this.catalog, this.config, topUp.agreement);
    if (pack && mayBuy(await this.standings.of(orgId), pack)) return this.attempts.open(topUp, latest);
    await this.attempts.locked(orgId, (tx) => this.obstacles.raise(tx, topUp, pack ? 'plan' : 'terms-changed'));
    return undefined;
  }

  /** Returns whether it has ended. The caller holds the turn. */
  private async finish({ id, orgId }: TopUpAttempt, changes: BillingChange[]): Promise<boolean> {
    const unfinished = async (): Promise<TopUpAttempt | undefined> => {
      const latest = await this.attempts.latest(orgId);
      return latest?.id === id && latest.checkAt ? latest : undefined;
    };
    const [attempt, customer] = [await unfinished(), await this.customers.ofOrg(orgId)];
    if (!attempt || !customer) return true;
    await this.attempts.checkAgain(attempt);
    await this.api.use((stripe) => this.charging.advance(stripe, customer.customerId, attempt));
    if (!(await unfinished())) return true;
    if (customer.orgDeleted) {
      // Its payment was too far on to be withdrawn, and no sync books anything for a deleted organisation.
      await this.attempts.locked(orgId, (tx) => this.attempts.drop(tx, attempt));
      return true;
    }
    changes.push(...(await this.sync.run(orgId, { parts: ['packs'] })).changes);
    await this.attempts.checkAgain(attempt, WAIT_MS);
    return !(await unfinished());
  }
}
