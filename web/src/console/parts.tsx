import type { ReactElement, ReactNode } from 'react';
import { Link } from 'wouter';
import { planName } from '../lib/catalog.js';
import { Segments } from '../lib/client-parts.js';
import { useCatalog } from '../lib/scope.js';
import { Select } from '../ui/fields.js';
import { Tag } from '../ui/notice.js';

const PERIODS = [30, 90, 365].map((days) => [days, `${days} days`] as const);

export function PeriodChoice(props: { value: number; onChange: (days: number) => void }): ReactElement {
  return <Segments label="Period" choices={PERIODS} {...props} />;
}

export function percent(share: number): string {
  return share.toLocaleString('en', { style: 'percent', maximumFractionDigits: 1 });
}

export function OrgLink({ id, children }: { id: string; children: ReactNode }): ReactElement {
  return <Link href={`/orgs/${id}`}>{children}</Link>;
}

export function UserLink({ id, children }: { id: string; children: ReactNode }): ReactElement {
  return <Link href={`/users/${id}`}>{children}</Link>;
}

export function PlanTag({ plan, planSource }: { plan: string; planSource: string }): ReactElement {
  const name = planName(useCatalog(), plan);
  if (planSource === 'default') return <Tag>{name}</Tag>;
  return planSource === 'subscription' ? <Tag tone="good">{name}</Tag> : <Tag>{`${name}, by ${planSource}`}</Tag>;
}

export function PlanChoice({ plan, hint }: { plan?: string; hint?: string }): ReactElement {
  return (
    <Select label="Plan" name="plan" defaultValue={plan} hint={hint}>
      {useCatalog().data.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </Select>
  );
}

/** Names with their values; one without a value is left out. */
export function Facts({ of }: { of: Record<string, ReactNode> }): ReactElement {
  return (
    <dl className="facts">
      {Object.entries(of).map(
        ([name, value]) =>
          !!value && (
            <div key={name}>
              <dt className="muted small">{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

/** What the operator has stored beside a user or an organisation. */
export function ownFacts({
  id,
  externalId,
  metadata,
}: {
  id: string;
  externalId: string | null;
  metadata: object;
}): Record<string, ReactNode> {
  return {
    Id: <code>{id}</code>,
    'External id': externalId && <code>{externalId}</code>,
    Metadata: Object.keys(metadata).length > 0 && <code>{JSON.stringify(metadata)}</code>,
  };
}
