import type { Schemas } from 'plangate/client';
import { useRef, type ReactElement } from 'react';
import { LedgerRow } from '../../billing/ledger-row.js';
import { UsageMeterOf } from '../../lib/client-parts.js';
import { useCatalog } from '../../lib/scope.js';
import { Input, Select } from '../../ui/fields.js';
import { List } from '../../ui/list.js';
import { Card } from '../../ui/page.js';
import { Action } from '../action.js';

interface OfOrg {
  params: { org: string };
}

const newKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');

function GrantAction({ params }: OfOrg): ReactElement {
  const { meters } = useCatalog();
  // Kept until it succeeds, so that pressing again after a lost answer grants nothing twice.
  const key = useRef(newKey());
  return (
    <Action
      needs="support"
      label="Grant credits"
      route="POST /service/orgs/:org/grants"
      input={(values) => ({
        params,
        idempotencyKey: key.current,
        body: {
          amount: values.number('amount') ?? 0,
          meter: values.text('meter'),
          expiresAt: values.optional('expiresAt'),
        },
      })}
      onDone={() => (key.current = newKey())}
    >
      <Select label="Meter" name="meter">
        {Object.entries(meters).map(([id, { name }]) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </Select>
      <Input label="Amount" name="amount" type="number" min={0} step="any" />
      <Input label="Expires" name="expiresAt" type="date" required={false} hint="Empty is never." />
    </Action>
  );
}

export function BalancesCard({
  params,
  entitlements,
}: OfOrg & { entitlements: Schemas['EntitlementsView'] }): ReactElement {
  const meters = Object.keys(entitlements.meters);
  return (
    <Card title="Balances and limits" action={meters.length > 0 && <GrantAction params={params} />}>
      <div className="tiles">
        {meters.map((id) => (
          <UsageMeterOf key={`meter ${id}`} meter={id} entitlements={entitlements} />
        ))}
        {Object.keys(entitlements.resources).map((id) => (
          <UsageMeterOf key={id} resource={id} entitlements={entitlements} />
        ))}
      </div>
    </Card>
  );
}

export function LedgerCard({ params }: OfOrg): ReactElement {
  return (
    <Card title="Ledger">
      <List
        route="GET /service/orgs/:org/ledger"
        input={{ params, query: { limit: 5 } }}
        empty="Nothing was spent or granted."
      >
        {(entry) => <LedgerRow key={entry.id} {...entry} />}
      </List>
    </Card>
  );
}
