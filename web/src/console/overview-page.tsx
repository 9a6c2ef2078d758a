import type { Schemas } from 'plangate/client';
import { useApiQuery } from 'plangate/react';
import { useState, type ReactElement } from 'react';
import { Segments } from '../lib/client-parts.js';
import { counted, formatDate, formatMoney, formatNumber, inWords } from '../lib/format.js';
import { useCatalog } from '../lib/scope.js';
import { DayChart } from '../ui/day-chart.js';
import { Row } from '../ui/list.js';
import { Loaded } from '../ui/loaded.js';
import { Notice, Tag } from '../ui/notice.js';
import { Card, Page } from '../ui/page.js';
import { OrgLink, percent, PeriodChoice } from './parts.js';

type Overview = Schemas['OverviewView'];

/** The largest first. Sums in different currencies are never added. */
function currenciesOf({ mrr, usageRevenue, days }: Overview): string[] {
  const all = new Set([mrr, usageRevenue, ...days.map((day) => day.mrr)].flatMap((sums) => Object.keys(sums)));
  return [...all].sort((a, b) => (mrr[b] ?? 0) - (mrr[a] ?? 0));
}

function Figure({ label, value, note }: { label: string; value: string; note: string }): ReactElement {
  return (
    <div className="pg-meter">
      <div className="pg-meter-label">{label}</div>
      <div className="pg-meter-figure">
        <strong>{value}</strong>
      </div>
      <div className="pg-meter-note">{note}</div>
    </div>
  );
}

function Figures({ overview, currency }: { overview: Overview; currency: string }): ReactElement {
  const { mrr, usageRevenue, paying, trialing, pastDue, organizations, signUps, users, churned, churnRate } = overview;
  const money = (label: string, sums: Record<string, number>, note: string): ReactElement => {
    const others = Object.entries(sums).filter(([code]) => code !== currency);
    const more = others.map(([code, amount]) => `and ${formatMoney({ amount, currency: code })}`);
    const value = formatMoney({ amount: sums[currency] ?? 0, currency });
    return <Figure label={label} value={value} note={[...more, note].join(' ')} />;
  };
  return (
    <div className="figures">
      {money('Recurring revenue', mrr, 'a month')}
      {money('Usage revenue', usageRevenue, `in ${overview.days.length} days`)}
      <Figure label="Sign-ups" value={formatNumber(signUps)} note={`${counted(users, 'user')} in all`} />
      <Figure label="Churn" value={percent(churnRate)} note={`${formatNumber(churned)} stopped paying`} />
      <Figure label="Paying" value={formatNumber(paying)} note="Active subscriptions" />
      <Figure label="In a trial" value={formatNumber(trialing)} note="With or without a card" />
      <Figure label="Overdue" value={formatNumber(pastDue)} note="A payment has failed" />
      <Figure label="Organizations" value={formatNumber(organizations)} note="Free ones included" />
    </div>
  );
}

function Heaviest({ heaviest }: Overview): ReactElement {
  const { meters } = useCatalog();
  const [meter = '', setMeter] = useState(Object.keys(meters)[0]);
  const choices = Object.entries(meters).map(([id, { name }]) => [id, name] as const);
  const listed = heaviest.filter((org) => org.meter === meter);
  return (
    <Card
      title="Heaviest users"
      description="Over the last 30 days."
      action={<Segments label="Meter" choices={choices} value={meter} onChange={setMeter} />}
    >
      {listed.length === 0 && <p className="empty">Nothing was used in these days.</p>}
      <ul>
        {listed.map(({ orgId, name, amount }) => (
          <Row key={orgId} title={<OrgLink id={orgId}>{name}</OrgLink>}>
            <span className="figure">{`${formatNumber(amount)} ${meters[meter]?.unit}`}</span>
          </Row>
        ))}
      </ul>
    </Card>
  );
}

function Problems({ problems, problemCount }: Overview): ReactElement {
  const cut = problemCount > problems.length ? ` The newest ${problems.length} of ${formatNumber(problemCount)}.` : '';
  return (
    <Card title="Billing problems" description={`What only you can decide or mend.${cut}`}>
      {problems.length === 0 && <p className="empty">Nothing is waiting for you.</p>}
      <ul>
        {problems.map(({ orgId, name, code, message, since }) => (
          <Row
            key={orgId + message}
            title={<OrgLink id={orgId}>{name}</OrgLink>}
            tag={<Tag tone="warning">{inWords(code.replace(/\B[A-Z]/g, ' $&').toLowerCase())}</Tag>}
            details={[formatDate(since), message]}
          />
        ))}
      </ul>
    </Card>
  );
}

function Report({ overview }: { overview: Overview }): ReactElement {
  const { data: plans } = useCatalog();
  const currencies = currenciesOf(overview);
  const [chosen, choose] = useState<string>();
  const currency = chosen ?? currencies[0] ?? plans.flatMap(({ prices }) => prices)[0]?.currency ?? 'usd';
  const money = (amount: number): string => formatMoney({ amount, currency });
  const chart = (read: (day: Overview['days'][number]) => number | undefined): Parameters<typeof DayChart>[0] => ({
    days: overview.days.map(({ date }) => date),
    amounts: new Map(overview.days.map((day) => [day.date, read(day) ?? 0])),
  });
  const choices = currencies.map((code) => [code, code.toUpperCase()] as const);

  return (
    <>
      {overview.unpriced > 0 && (
        <Notice tone="warning">
          The revenue of {counted(overview.unpriced, 'subscriber')} has not been read from Stripe yet. It is read
          tonight, or at once with <code>plangate stripe reconcile</code>.
        </Notice>
      )}
      <Figures overview={overview} currency={currency} />
      <Card
        title="Recurring revenue"
        description="What subscriptions bill a month, after discounts and before tax."
        action={<Segments label="Currency" choices={choices} value={currency} onChange={choose} />}
      >
        <DayChart {...chart((day) => day.mrr[currency])} format={money} empty="Nobody has subscribed yet." />
      </Card>
      <div className="columns three">
        <Card title="Usage revenue">
          <DayChart {...chart((day) => day.usageRevenue[currency])} format={money} empty="Nothing was sold." />
        </Card>
        <Card title="Sign-ups">
          <DayChart {...chart((day) => day.signUps)} whole empty="Nobody signed up." />
        </Card>
        <Card title="Stopped paying">
          <DayChart {...chart((day) => day.churned)} whole empty="Nobody left." />
        </Card>
      </div>
      <div className="columns">
        <Heaviest {...overview} />
        <Problems {...overview} />
      </div>
    </>
  );
}

export function OverviewPage(): ReactElement {
  const [days, setDays] = useState(30);
  const overview = useApiQuery('GET /service/overview', { query: { days } });
  return (
    <Page
      title="Overview"
      description="How the business is doing."
      action={<PeriodChoice value={days} onChange={setDays} />}
    >
      <Loaded query={overview}>{(data) => <Report overview={data} />}</Loaded>
    </Page>
  );
}
