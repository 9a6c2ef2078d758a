import type { Schemas } from 'plangate/client';
import { useApiQuery } from 'plangate/react';
import type { ReactElement } from 'react';
import { useLocation } from 'wouter';
import { InvoiceRow } from '../../billing/invoices-card.js';
import { formatDate } from '../../lib/format.js';
import { Input } from '../../ui/fields.js';
import { List } from '../../ui/list.js';
import { Loaded } from '../../ui/loaded.js';
import { Card, Page } from '../../ui/page.js';
import { Action } from '../action.js';
import { AuditCard } from '../audit-log.js';
import { Facts, ownFacts } from '../parts.js';
import { BalancesCard, LedgerCard } from './balance-cards.js';
import { LicensesCard } from './licenses-card.js';
import { MembersCard } from './members-card.js';
import { PlanCard } from './plan-card.js';

type Org = Schemas['OrganizationDetailsView'];

function DetailsCard({ org }: { org: Org }): ReactElement {
  const [, navigate] = useLocation();
  const params = { org: org.id };
  return (
    <Card title="Details">
      <Facts of={{ Slug: org.slug, Owners: org.owners.join(', ') || 'None', ...ownFacts(org) }} />
      <div className="cluster">
        <Action
          needs="admin"
          label="Rename"
          route="PATCH /service/orgs/:org"
          input={(values) => ({ params, body: { name: values.text('name'), slug: values.text('slug') } })}
        >
          <Input label="Name" name="name" defaultValue={org.name} />
          <Input label="Slug" name="slug" defaultValue={org.slug} hint="The old one keeps working." />
        </Action>
        <Action
          needs="admin"
          label="Prove a domain"
          route="PUT /service/orgs/:org/sso/domains/:domain"
          input={(values) => ({ params: { ...params, domain: values.text('domain') } })}
          result={() => <p>The domain is proven.</p>}
        >
          <Input
            label="Domain"
            name="domain"
            hint="Its single sign-on can then log in every address there, with no DNS record."
          />
        </Action>
        <Action
          needs="admin"
          danger
          label="Delete"
          title={`Delete ${org.name}`}
          route="DELETE /service/orgs/:org"
          input={() => ({ params })}
          onDone={() => navigate('/customers')}
        >
          <p>Its members are removed and its subscription is cancelled. This cannot be undone.</p>
        </Action>
      </div>
    </Card>
  );
}

function Cards({ org }: { org: Org }): ReactElement {
  const params = { org: org.id };
  const entitlements = useApiQuery('GET /service/orgs/:org/entitlements', { params });
  return (
    <>
      <Loaded query={entitlements}>
        {(entitled) => (
          <>
            <div className="columns">
              <PlanCard org={org} entitlements={entitled} />
              <DetailsCard org={org} />
            </div>
            <BalancesCard params={params} entitlements={entitled} />
          </>
        )}
      </Loaded>
      <MembersCard params={params} />
      <div className="columns">
        <LedgerCard params={params} />
        <Card title="Invoices">
          <List
            route="GET /service/orgs/:org/invoices"
            input={{ params, query: { limit: 5 } }}
            empty="There are no invoices."
          >
            {(invoice) => <InvoiceRow key={invoice.id} {...invoice} />}
          </List>
        </Card>
      </div>
      <LicensesCard org={org.id} />
      <AuditCard org={org.id} limit={5} />
    </>
  );
}

/** `reference` is an id or a slug. */
export function OrgPage({ reference }: { reference: string }): ReactElement {
  const query = useApiQuery('GET /service/orgs/:org', { params: { org: reference } });
  const { data } = query;
  return (
    <Page
      title={data?.name ?? 'Organization'}
      description={data && `An organization since ${formatDate(data.createdAt)}.`}
    >
      <Loaded query={query}>{(org) => <Cards org={org} />}</Loaded>
    </Page>
  );
}
