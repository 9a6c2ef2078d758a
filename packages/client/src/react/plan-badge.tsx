import type { ReactElement } from 'react';
import { planOf } from './catalog.js';
import { useEntitlements } from './entitlements.js';
import { usePlans } from './queries.js';

export interface PlanBadgeProps {
  /** Default: the current organisation's. */
  plan?: string;
}

export function PlanBadge({ plan }: PlanBadgeProps): ReactElement | null {
  const { entitlements } = useEntitlements();
  const shown = planOf(usePlans().data, plan ?? entitlements?.plan) ?? (plan ? undefined : entitlements?.hiddenPlan);
  if (!shown) return null;
  return (
    <span className="pg-badge" data-plan={shown.id}>
      {plan === undefined && entitlements?.planSource === 'trial' ? `${shown.name} trial` : shown.name}
    </span>
  );
}
