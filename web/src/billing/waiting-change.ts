import type { Schemas } from 'plangate/client';

type Subscription = Schemas['SubscriptionView'];

interface Choice {
  plan: string | null;
  step: string | undefined;
  interval: string | null;
}

/** The plan, step and interval that follow, if any of them changes. */
export function nextChoice({
  plan,
  step,
  interval,
  nextPlan,
  nextStep,
  nextInterval,
}: Subscription): Choice | undefined {
  if (!(nextPlan ?? nextStep ?? nextInterval)) return undefined;
  return {
    plan: nextPlan ?? plan,
    step: nextStep ?? (nextPlan ? undefined : step),
    interval: nextInterval ?? interval,
  };
}
