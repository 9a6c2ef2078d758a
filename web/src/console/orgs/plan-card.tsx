import type { Schemas } from 'plangate/client';
import type { ReactElement } from 'react';
import { planName } from '../../lib/catalog.js';
import { capitalize, formatDate, inWords } from '../../lib/format.js';
import { useCatalog } from '../../lib/scope.js';
import { Input } from '../../ui/fields.js';
import { Tag } from '../../ui/notice.js';
import { Card } from '../../ui/page.js';
import { Action } from '../action.js';
import { Facts, PlanChoice, PlanTag } from '../parts.js';
import { describeOverrides, OverridesAction } from './overrides-action.js';

interface PlanCardProps {
  org: Schemas['OrganizationDetailsView'];
  entitlements: Schemas['EntitlementsView'];
}

function Reconciled({ changes, problems }: Schemas['ReconciliationView']): ReactElement {
  const lines = [
    ...changes.map(({ kind, before, after }) => `${capitalize(kind)}: ${before} → ${after}`),
    ...problems.map(({ message }) => message),
  ];
  return <p>{lines.join(' · ') || 'Nothing differs from Stripe.'}</p>;
}

export function PlanCard({
  org,
  entitlements: { subscription, step, seats, addons = {} },
}: PlanCardProps): ReactElement {
  const catalog = useCatalog();
  const params = { org: org.id };
  const nameOf = (plan: string): string => planName(catalog, plan);
  const dated = (time?: string | null): string | undefined => (time ? formatDate(time) : undefined);
  const sources = org.plans.map(
    ({ plan, source, endsAt }) => `${nameOf(plan)} by ${source}${endsAt ? ` until ${formatDate(endsAt)}` : ''}`,
  );

  return (
    <Card title="Plan" action={<PlanTag {...org} />}>
      <Facts
        of={{
          Source: sources.join('; ') || 'The default plan',
          Subscription: subscription && (
            <>
              <Tag tone={subscription.status === 'active' ? 'good' : 'warning'}>{inWords(subscription.status)}</Tag>{' '}
              {subscription.collectionPaused ? 'collection paused' : `each ${subscription.interval}`}
            </>
          ),
          Step: step,
          Seats: seats,
          'Add-ons': Object.entries(addons)
            .map(([id, quantity]) => `${quantity} × ${id}`)
            .join(', '),
          'Period ends': dated(subscription?.currentPeriodEnd),
          'Then changes to': subscription?.nextPlan && nameOf(subscription.nextPlan),
          Cancels: dated(subscription?.cancelAt),
          'Grace ends': dated(subscription?.graceEndsAt),
          'Special terms': describeOverrides(org.overrides),
        }}
      />
      <div className="cluster">
        <Action
          needs="support"
          label="Give a plan"
          route="PUT /service/orgs/:org/plan"
          input={(values) => ({ params, body: { plan: values.text('plan'), until: values.optional('until') } })}
        >
          <PlanChoice plan={org.plan} hint="It costs nothing. The highest plan applies." />
          <Input label="Until" name="until" type="date" required={false} hint="Empty is for good." />
        </Action>
        {org.plans.some(({ source }) => source === 'operator') && (
          <Action
            needs="support"
            label="Take it back"
            route="DELETE /service/orgs/:org/plan"
            input={() => ({ params })}
          >
            <p>The plan that an operator gave ends now.</p>
          </Action>
        )}
        <OverridesAction org={org} />
        <Action
          needs="admin"
          label="Sync with Stripe"
          route="POST /service/billing/reconcile"
          input={() => ({ body: params })}
          result={(report) => <Reconciled {...report} />}
        >
          <p>Reads its subscriptions and packs from Stripe, and repairs what differs.</p>
        </Action>
      </div>
    </Card>
  );
}
