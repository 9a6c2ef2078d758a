import { useState, type ReactElement, type ReactNode } from 'react';
import type { Schemas } from '../index.js';
import { priceOf, withOwnPlan, type Interval } from './catalog.js';
import { useEntitlements, useUpgradeUrl } from './entitlements.js';
import { PlanCard } from './plan-card.js';
import { usePlans } from './queries.js';
import { Segments } from './segments.js';
import { StepSlider } from './step-slider.js';

export interface PricingTableProps {
  /** The answer of `GET /plans`. With it the table is whole in the HTML that a server renders. */
  catalog?: Schemas['CatalogView'];
  /** The plan to draw the eye to. */
  highlight?: string;
  defaultInterval?: Interval;
  /** Where the highlighted plan's slider starts. Default: the organisation's step, or the first. */
  defaultStep?: string;
  /** Replaces each plan's button. `price` is `undefined` for a plan that has none. */
  renderAction?: (
    plan: Schemas['PlanView'],
    price: Schemas['PriceView'] | undefined,
    step?: Schemas['StepView'],
  ) => ReactNode;
}

const INTERVALS = [
  ['month', 'Monthly'],
  ['year', 'Yearly'],
] as const;

/** The catalog's plans side by side. It needs no session, so it suits a public page too. */
export function PricingTable(props: PricingTableProps): ReactElement {
  const { highlight, defaultInterval = 'month', renderAction } = props;
  const { data, error } = usePlans(props.catalog);
  const { entitlements } = useEntitlements();
  const listed = props.catalog ?? data;
  const catalog = listed && withOwnPlan(listed, entitlements);
  const [steps, setSteps] = useState<Record<string, string>>({});
  const upgradeUrl = useUpgradeUrl();
  const [interval, chooseInterval] = useState(defaultInterval);
  if (!catalog) return <p role={error ? 'alert' : 'status'}>{error?.message ?? 'Loading plans…'}</p>;

  const link: PricingTableProps['renderAction'] = (plan, price, step) => {
    if (plan.id === entitlements?.plan && step?.id === entitlements.step)
      return <span className="pg-plan-note">Current plan</span>;
    if (!price) return null;
    const href = upgradeUrl(plan.id, step?.id) + (price.interval === 'year' ? '&interval=year' : '');
    return (
      <a className={plan.id === highlight ? 'pg-button pg-primary' : 'pg-button'} href={href}>
        Choose {plan.name}
      </a>
    );
  };

  const offered = new Set(catalog.data.flatMap((plan) => plan.prices.map((price) => price.interval)));
  return (
    <div className="pg-pricing">
      <Segments
        label="Billing period"
        choices={INTERVALS.filter(([each]) => offered.has(each))}
        value={interval}
        onChange={chooseInterval}
      />
      <div className="pg-plans" data-count={catalog.data.length}>
        {catalog.data.map((plan) => {
          const chosen =
            steps[plan.id] ??
            (plan.id === highlight ? props.defaultStep : undefined) ??
            (plan.id === entitlements?.plan ? entitlements.step : undefined);
          const step = plan.steps.find(({ id }) => id === chosen) ?? plan.steps[0];
          const price = priceOf(step ?? plan, interval);
          const action = (renderAction ?? link)(plan, price, step);
          const slider = step && plan.steps.length > 1 && (
            <StepSlider plan={plan} step={step} onChange={(id) => setSteps({ ...steps, [plan.id]: id })} />
          );
          return (
            <PlanCard
              key={plan.id}
              {...{ catalog, plan, step, price, slider, action }}
              highlighted={plan.id === highlight}
              offersTrial={!entitlements?.subscription}
            />
          );
        })}
      </div>
    </div>
  );
}
