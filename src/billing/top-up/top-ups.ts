import { Injectable } from '@nestjs/common';
import { Audit } from '../../audit/index.js';
import { Clock, isoTime, newId, PlangateError } from '../../common/index.js';
import { Config } from '../../config/index.js';
import { Links } from '../../http/index.js';
import type { AuthenticatedUser } from '../../policy/index.js';
import { Database } from '../../database/index.js';
import { Catalog, Standings } from '../../plans/index.js';
import { StripeCustomers } from '../customers/customers.js';
import { savedMethod } from '../one-off/payment-method.js';
import { requireMayBuy } from '../packs/orders.js';
import { StripeApi } from '../stripe-api.js';
import { canTopUp, termsFor, type Agreement, type TopUpTerms } from './agreement.js';
import { Attempts } from './attempts.js';
import { isStopped, OBSTACLES } from './obstacle-words.js';
import { TopUpRuns } from './top-up-runs.js';
import type { AgreementView, TopUpBody, TopUpView } from './top-up.dto.js';
import { TopUp } from './top-up.entity.js';

function agreementView({ text, amount, currency, userId, at }: Agreement): AgreementView {
  return { text, amount, currency, userId, at };
}

/** Turns automatic top-up on and off. Jobs do the buying. */
@Injectable()
export class TopUps {
  constructor(
    private readonly api: StripeApi,
    private readonly database: Database,
    private readonly catalog: Catalog,
    private readonly standings: Standings,
    private readonly customers: StripeCustomers,
    private readonly attempts: Attempts,
    private readonly runs: TopUpRuns,
    private readonly audit: Audit,
    private readonly links: Links,
    private readonly config: Config,
    private readonly clock: Clock,
  ) {}

  async view(orgId: string): Promise<TopUpView> {
    const {
      agreement,
      obstacle = null,
      paymentUrl = null,
    } = (await this.database.manager.findOneBy(TopUp, { orgId })) ?? {};
    const running = obstacle ? 'paused' : 'active';
    return {
      status: !agreement ? 'off' : isStopped(obstacle) ? 'stopped' : running,
      enabled: agreement !== undefined && !isStopped(obstacle),
      pack: agreement?.pack ?? null,
      count: agreement?.count ?? null,
      below: agreement?.below ?? null,
      agreement: agreement ? agreementView(agreement) : null,
      reason: obstacle,
      message: obstacle && OBSTACLES[obstacle],
      paymentUrl,
      packs: [...this.catalog.packs.values()].filter((pack) => canTopUp(pack, this.config)).map(({ id }) => id),
    };
  }

  async terms(orgId: string, choice: TopUpBody): Promise<TopUpTerms> {
    const pack = this.catalog.pack(choice.pack);
    const terms = termsFor(pack, choice, this.config);
    requireMayBuy(await this.standings.of(orgId), pack, this.links);
    return terms;
  }

  async agree(orgId: string, user: AuthenticatedUser, choice: TopUpBody): Promise<void> {
    const terms = await this.terms(orgId, choice);
    const customer = await this.customers.ofOrg(orgId);
    if (!(await this.api.use(async (stripe) => customer && savedMethod(stripe, customer.customerId)))) {
      const message = 'No payment method is saved. Buy this pack once, which saves yours, and then turn top-up on.';
      throw new PlangateError('NoBillingAccount', message);
    }
    const signature = { userId: user.id, apiKeyId: user.apiKeyId, at: isoTime(this.clock.now()) };
    const agreement = { ...terms, ...signature, id: newId('agr') };
    await this.attempts.locked(orgId, async (tx) => {
      await tx.upsert(TopUp, { orgId, agreement, obstacle: null, paymentUrl: null }, ['orgId']);
      const event = { action: 'billing.top_up_agreed', actor: user, orgId, targetId: agreement.id } as const;
      await this.audit.record(tx, { ...event, details: { ...terms } });
      await this.runs.schedule(tx, orgId);
    });
  }

  async end(orgId: string, user: AuthenticatedUser): Promise<void> {
    await this.attempts.locked(orgId, async (tx) => {
      if (!(await tx.delete(TopUp, { orgId })).affected) return;
      await this.audit.record(tx, { action: 'billing.top_up_ended', actor: user, orgId });
      await this.runs.schedule(tx, orgId);
    });
  }
}
