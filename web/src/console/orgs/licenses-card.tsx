import type { ReactElement } from 'react';
import { planName } from '../../lib/catalog.js';
import { capitalize, formatDate } from '../../lib/format.js';
import { useCatalog } from '../../lib/scope.js';
import { Copy } from '../../ui/copy.js';
import { Input } from '../../ui/fields.js';
import { List, Row } from '../../ui/list.js';
import { Tag } from '../../ui/notice.js';
import { Card } from '../../ui/page.js';
import { Action } from '../action.js';
import { PlanChoice } from '../parts.js';

export function LicensesCard({ org }: { org: string }): ReactElement {
  const catalog = useCatalog();
  const issue = (
    <Action
      needs="admin"
      label="Issue a license"
      route="POST /service/licenses"
      input={(values) => ({ body: { plan: values.text('plan'), days: values.number('days') } })}
      result={({ key }) => <Copy label="Send this key to the customer. It is not shown again." value={key} />}
    >
      <PlanChoice plan={catalog.data.at(-1)?.id} />
      <Input label="Days" name="days" type="number" min={1} required={false} placeholder="For good" />
    </Action>
  );
  return (
    <Card title="Licenses" action={issue}>
      <List route="GET /service/licenses" input={{ query: { orgId: org } }} empty="It has activated no license.">
        {({ id, plan, activatedAt, expiresAt, status }) => (
          <Row
            key={id}
            title={planName(catalog, plan)}
            tag={<Tag tone={status === 'active' ? 'good' : undefined}>{capitalize(status)}</Tag>}
            details={[activatedAt && `Since ${formatDate(activatedAt)}`, expiresAt && `Until ${formatDate(expiresAt)}`]}
          >
            {status === 'active' && (
              <Action
                needs="admin"
                danger
                label="Revoke"
                route="DELETE /service/licenses/:id"
                input={() => ({ params: { id } })}
              >
                <p>The plan that it gives ends now.</p>
              </Action>
            )}
          </Row>
        )}
      </List>
    </Card>
  );
}
