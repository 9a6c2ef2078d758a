import { Injectable } from '@nestjs/common';
import type Stripe from 'stripe';
import { Database, defineJob, Events, Jobs, rows, type Transaction } from '../../database/index.js';
import { ownerEmails } from '../../orgs/index.js';
import { enqueueOnce } from '../org-jobs.js';
import { StripeApi, unlessMissing } from '../stripe-api.js';
import { StripeCustomers } from './customers.js';
import { withContact } from './contact-params.js';

const HAND_OVER = defineJob<{ orgId: string }>('billing:hand-over');

const OWNED = `
  select c.org_id as "orgId" from plangate.memberships m join plangate.billing_customers c using (org_id)
  where m.user_id = $1 and m.role = 'owner'`;

/** Keeps Stripe from sending an organisation's receipts to someone who no longer owns it, or to an owner's old address. */
@Injectable()
export class Contacts {
  constructor(
    private readonly database: Database,
    private readonly customers: StripeCustomers,
    api: StripeApi,
    jobs: Jobs,
    events: Events,
  ) {
    const schedule = (tx: Transaction, orgId: string): Promise<void> => enqueueOnce(jobs, tx, HAND_OVER, orgId);
    events.during('org.owner-left', async (tx, { orgId }) => {
      if (await customers.ofOrg(orgId, tx)) await schedule(tx, orgId);
    });
    events.during('user.updated', async (tx, { userId }) => {
      if (!api.isConfigured) return;
      for (const { orgId } of await rows<{ orgId: string }>(tx, OWNED, [userId])) await schedule(tx, orgId);
    });
    jobs.handle(HAND_OVER, ({ orgId }) => api.use((stripe) => this.handOver(stripe, orgId)));
  }

  private async handOver({ v1 }: Stripe, orgId: string): Promise<void> {
    const linked = await this.customers.ofOrg(orgId);
    const customer = linked && (await v1.customers.retrieve(linked.customerId).catch(unlessMissing));
    if (!customer || customer.deleted) return;
    // An address that someone chose at Stripe, such as an accounts department's, stays.
    const email = customer.email ?? '';
    if (email !== (customer.metadata.plangate_email ?? '') || !customer.metadata.plangate_org) return;
    const owners = await ownerEmails(this.database.manager, orgId);
    if (owners.length === 0 || owners.includes(email)) return;
    await withContact(orgId, owners, (contact) => v1.customers.update(customer.id, contact));
  }
}
