import { useApiQuery, useClient } from 'plangate/react';
import { useState, type ReactElement } from 'react';
import { Segments } from '../lib/client-parts.js';
import { download } from '../lib/download.js';
import { counted, formatAmount, formatNumber } from '../lib/format.js';
import { useCatalog, useOrg } from '../lib/scope.js';
import { ActionButton } from '../ui/action-button.js';
import { DayChart } from '../ui/day-chart.js';
import { List, Row } from '../ui/list.js';
import { Loaded } from '../ui/loaded.js';
import { Card, Page } from '../ui/page.js';
import { LedgerRow } from './ledger-row.js';

/** Each fits in one page of the report. */
const SPANS = [7, 30, 90].map((days) => [days, `${days} days`] as const);

function lastDays(count: number): string[] {
  const today = Date.now();
  return Array.from({ length: count }, (_, index) =>
    new Date(today - (count - 1 - index) * 86_400_000).toISOString().slice(0, 10),
  );
}

export function UsagePage(): ReactElement {
  const client = useClient();
  const catalog = useCatalog();
  const { meters, rates } = catalog;
  const { org, params } = useOrg();
  const [meter, setMeter] = useState(Object.keys(meters)[0] ?? '');
  const [span, setSpan] = useState(30);

  const days = lastDays(span);
  const query = { meter, from: days[0], to: days.at(-1) };
  const daily = useApiQuery('GET /orgs/:org/usage', { params, query: { ...query, groupBy: 'day', limit: 100 } });
  const total = daily.data?.data.reduce((sum, { amount }) => sum + amount, 0);
  const { name = '', unit = '' } = meters[meter] ?? {};

  async function exportCsv(): Promise<void> {
    const csv: unknown = await client.request('GET /orgs/:org/usage', { params, query: { ...query, format: 'csv' } });
    // Without a byte order mark, Excel reads the file in a legacy code page.
    download(`${org.slug}-usage.csv`, `\uFEFF${csv as string}`, 'text/csv');
  }

  return (
    <Page
      title="Usage"
      description="Days are counted in UTC."
      action={<ActionButton onPress={exportCsv}>Download CSV</ActionButton>}
    >
      <Segments
        label="Meter"
        choices={Object.entries(meters).map(([id, each]) => [id, each.name])}
        value={meter}
        onChange={setMeter}
      />
      <Card
        title={name}
        description={
          total === undefined ? 'By day' : `${formatAmount(catalog, meter, total)} used in the last ${span} days.`
        }
        action={<Segments label="Span" choices={SPANS} value={span} onChange={setSpan} />}
      >
        <Loaded query={daily}>
          {({ data }) => (
            <DayChart days={days} unit={unit} amounts={new Map(data.map(({ date, amount }) => [date, amount]))} />
          )}
        </Loaded>
      </Card>
      {Object.values(rates).some((rate) => rate.meter === meter) && (
        <Card title="What it went on">
          <List
            route="GET /orgs/:org/usage"
            input={{ params, query: { ...query, groupBy: 'rate' } }}
            empty="Nothing was used in these days."
          >
            {({ rate, quantity, amount, count }) => (
              <Row
                key={rate ?? ''}
                title={rate ? (rates[rate]?.name ?? rate) : 'Other'}
                details={[quantity ? `Quantity: ${formatNumber(quantity)}` : undefined, counted(count, 'request')]}
              >
                <span className="figure">{formatAmount(catalog, meter, amount)}</span>
              </Row>
            )}
          </List>
        </Card>
      )}
      <Card title="By member and key">
        <List
          route="GET /orgs/:org/usage"
          input={{ params, query: { ...query, groupBy: 'member,key' } }}
          empty="Nobody used any in these days."
        >
          {({ userId, email, apiKeyId, apiKeyName, amount, overage, count }) => (
            <Row
              key={`${userId} ${apiKeyId}`}
              title={email ?? (userId ? 'A former member' : org.name)}
              details={[
                apiKeyId && `Key: ${apiKeyName ?? 'revoked'}`,
                counted(count, 'request'),
                !!overage && `${formatNumber(overage)} beyond the plan`,
              ]}
            >
              <span className="figure">{formatAmount(catalog, meter, amount)}</span>
            </Row>
          )}
        </List>
      </Card>
      <Card title="Ledger" description="Every change to a balance, newest first.">
        <List route="GET /orgs/:org/ledger" input={{ params, query: { limit: 10 } }} empty="There are no entries yet.">
          {(entry) => <LedgerRow key={entry.id} {...entry} />}
        </List>
      </Card>
    </Page>
  );
}
