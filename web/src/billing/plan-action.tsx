import type { Schemas } from 'plangate/client';
import type { ReactNode } from 'react';
import { rankOf } from '../lib/catalog.js';
import { useCatalog, useOrg } from '../lib/scope.js';
import { settings } from '../lib/settings.js';
import { ActionButton } from '../ui/action-button.js';
import { useBuyer } from './buyer.js';
import { ChangeButton } from './change-button.js';
import { nextChoice } from './waiting-change.js';

interface PlanActionProps {
  plan: Schemas['PlanView'];
  price: Schemas['PriceView'] | undefined;
  step: string | undefined;
  wanted: boolean;
}

/** The server allows no change of plan until these are settled in the portal. */
const UNSETTLED = ['past_due', 'unpaid', 'paused'];
const RUNNING = ['active', 'trialing', ...UNSETTLED];

const note = (text: string): ReactNode => <span className="pg-plan-note">{text}</span>;

/** What can be done about one plan: buy it, change to it, go back to it, or ask about it. */
export function PlanAction({ plan, price, step, wanted }: PlanActionProps): ReactNode {
  const catalog = useCatalog();
  const { plan: current, step: currentStep, planSource, subscription } = useOrg().entitlements;
  const { mayBuy, checkout } = useBuyer();
  const running = subscription && RUNNING.includes(subscription.status) ? subscription : undefined;
  const mayChange = mayBuy && !UNSETTLED.includes(running?.status ?? '');
  const isAbove = (id: string): boolean => rankOf(catalog, plan.id) > rankOf(catalog, id);
  const subscribed = running?.plan === plan.id && running.step === step;
  const otherStep = running?.plan === plan.id && !subscribed;
  const otherInterval = subscribed && price && price.interval !== running.interval;
  // A trial of this plan ends, so it can still be bought.
  const held = (plan.id === current && step === currentStep && planSource !== 'trial') || subscribed;

  const next = running && nextChoice(running);

  if (next && next.plan === plan.id && next.step === step && next.interval === price?.interval)
    return note('Next plan');
  if (subscribed && next && !otherInterval && mayChange) {
    return <ChangeButton choice={{ plan: plan.id, step }}>Keep {plan.name}</ChangeButton>;
  }
  if (held && !(otherInterval && mayChange)) return note(plan.id === current ? 'Current plan' : 'Subscribed');
  if (!price) {
    if (plan.isDefault) return null;
    if (!settings.contactUrl) return note('By arrangement');
    return (
      <a className={wanted ? 'pg-button pg-primary' : 'pg-button'} href={settings.contactUrl}>
        Contact us
      </a>
    );
  }
  if (!mayChange) return null;

  const label = otherInterval
    ? `Pay ${price.interval}ly`
    : otherStep
      ? 'Change to this size'
      : `${isAbove(current) ? 'Upgrade to' : 'Choose'} ${plan.name}`;
  const choice = { plan: plan.id, interval: price.interval, step };
  if (running) {
    return (
      <ChangeButton primary={wanted} choice={choice}>
        {label}
      </ChangeButton>
    );
  }
  return (
    <ActionButton primary={wanted} onPress={() => checkout(choice)}>
      {label}
    </ActionButton>
  );
}
