import { useApiMutation } from 'plangate/react';
import type { ReactElement } from 'react';
import { planName } from '../lib/catalog.js';
import { capitalize, formatDate } from '../lib/format.js';
import { useCatalog, useOrg } from '../lib/scope.js';
import { FormDialog } from '../ui/dialog.js';
import { Input } from '../ui/fields.js';
import { List, Row } from '../ui/list.js';
import { Tag } from '../ui/notice.js';
import { Card } from '../ui/page.js';

export function LicensesCard(): ReactElement {
  const catalog = useCatalog();
  const { params } = useOrg();
  const activate = useApiMutation('POST /orgs/:org/licenses');
  const enter = (
    <FormDialog
      label="Enter a license key"
      title="Enter a license key"
      submit="Activate"
      onSubmit={(values) => activate.mutateAsync({ params, body: { key: values.text('key') } })}
    >
      <Input label="Key" name="key" autoComplete="off" spellCheck={false} />
    </FormDialog>
  );
  return (
    <Card title="Licenses" description="A license key gives a plan without a subscription." action={enter}>
      <List route="GET /orgs/:org/licenses" input={{ params }} empty="No key has been activated.">
        {({ id, plan, keyLast4, status, expiresAt }) => (
          <Row
            key={id}
            title={planName(catalog, plan)}
            tag={<Tag tone={status === 'active' ? 'good' : undefined}>{capitalize(status)}</Tag>}
            details={[`Key ending in ${keyLast4}`, expiresAt && `Valid until ${formatDate(expiresAt)}`]}
          />
        )}
      </List>
    </Card>
  );
}
