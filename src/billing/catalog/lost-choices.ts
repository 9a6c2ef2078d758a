import type { EntityManager } from 'typeorm';
import { rows } from '../../database/index.js';
import type { Catalog } from '../../plans/index.js';
import { isLostChoice } from './references.js';

// A sync takes what the catalog lacks out of the purchase, and notes it in the customer's memory.
const PAID_FOR = `
  select held.reference, count(distinct o.id)::int as count
  from plangate.billing_customers c join plangate.organizations o on o.id = c.org_id and o.deleted_at is null
    left join plangate.plan_terms t on t.org_id = o.id
    left join plangate.plan_grants g on g.org_id = o.id and g.source = 'subscription',
    lateral (
      select g.plan || '@' || (t.purchase ->> 'step')
      union all select 'addon/' || jsonb_object_keys(t.purchase -> 'addons')
      union all select jsonb_path_query(c.memory, '$.subscriptions.*.lost[*]') #>> '{}'
    ) held(reference)
  where held.reference is not null group by 1 order by 1`;

/** What to tell the operator about each step or add-on that subscribers pay for, and that has left the catalog. */
export async function lostChoices(manager: EntityManager, catalog: Catalog): Promise<string[]> {
  const paidFor = await rows<{ reference: string; count: number }>(manager, PAID_FOR);
  return paidFor
    .filter(({ reference }) => isLostChoice(catalog, reference))
    .map(({ reference, count }) => {
      const [kind, effect] = reference.includes('@')
        ? ['step', "They get the plan's first step"]
        : ['add-on', 'It gives them nothing'];
      return `The catalog lacks the ${kind} "${reference}", which organizations (${count}) pay for. ${effect}. Put it back, or change their subscriptions in Stripe.`;
    });
}
