import type { ReactElement, ReactNode } from 'react';
import type { Schemas } from '../index.js';
import { formatMoney, formatPeriod } from './format.js';
import { planLines } from './offer-lines.js';

interface PlanCardProps {
  catalog: Schemas['CatalogView'];
  plan: Schemas['PlanView'];
  step: Schemas['StepView'] | undefined;
  price: Schemas['PriceView'] | undefined;
  slider: ReactNode;
  highlighted: boolean;
  /** False for an organisation that has had a subscription. */
  offersTrial: boolean;
  action: ReactNode;
}

export function PlanCard(props: PlanCardProps): ReactElement {
  const { catalog, plan, step, price, slider, highlighted, offersTrial, action } = props;
  const below = catalog.data[catalog.data.indexOf(plan) - 1];
  const added = plan.features.filter((feature) => !below?.features.includes(feature));
  const currency = catalog.data.flatMap(({ prices }) => prices)[0]?.currency;
  const free = currency ? formatMoney({ amount: 0, currency }) : 'Free';
  const list = (lines: string[]): ReactElement => (
    <ul>
      {lines.map((line) => (
        <li key={line}>{line}</li>
      ))}
    </ul>
  );
  return (
    <div className="pg-plan" role="group" aria-label={`${plan.name} plan`} data-highlighted={highlighted || undefined}>
      <div>
        <strong className="pg-plan-name">{plan.name}</strong>
        {plan.description && <p>{plan.description}</p>}
      </div>
      <div className="pg-plan-price">
        <strong>{price ? formatMoney(price) : plan.isDefault ? free : 'Custom'}</strong>
        {price && <span> {formatPeriod(price)}</span>}
        {price && offersTrial && plan.trialDays && <p>{plan.trialDays}-day free trial for new customers</p>}
        {slider}
      </div>
      <div className="pg-plan-action">{action}</div>
      {list(planLines(catalog, plan, step, price))}
      <div>
        {added.length === 0 && below && plan.features.length > 0 && <p>Everything in {below.name}</p>}
        {added.length > 0 && <p>{below ? `Everything in ${below.name}, and:` : 'Includes:'}</p>}
        {added.length > 0 && list(added.map((feature) => catalog.features[feature]?.name ?? feature))}
      </div>
    </div>
  );
}
