import type { ReactElement } from 'react';
import type { Refusal, Schemas } from '../index.js';
import { planOf, priceOf, rankOf, withOwnPlan } from './catalog.js';
import { useEntitlements, useUpgradeUrl } from './entitlements.js';
import { formatMoney, formatPeriod } from './format.js';
import { usePlans } from './queries.js';

export interface UpgradePromptProps {
  feature?: string;
  /** A refusal that you caught, in place of `feature`. */
  error?: Refusal<'PlanLimitExceeded' | 'ResourceLimitExceeded'>;
}

interface Upgrade {
  name: string;
  description: string | null | undefined;
  reason: string;
  current: Schemas['PlanView'] | undefined;
  /** `undefined` where no higher plan would help. */
  required: Schemas['PlanView'] | undefined;
  /** Where only an add-on has the feature. */
  addon: Schemas['AddonView'] | undefined;
}

export function useUpgrade({ feature: given, error }: UpgradePromptProps): Upgrade {
  const listed = usePlans().data;
  const { entitlements } = useEntitlements();
  const catalog = listed && withOwnPlan(listed, entitlements);
  const feature = catalog?.features[given ?? (error?.code === 'PlanLimitExceeded' ? error.feature : null) ?? ''];
  const current = planOf(catalog, error?.currentPlan ?? entitlements?.plan) ?? entitlements?.hiddenPlan;
  // The customer's plan may be high enough already: an add-on has the feature, or the operator has switched it off.
  const isHigher = catalog && rankOf(catalog, feature?.plan) > rankOf(catalog, current?.id);
  const required = planOf(catalog, error ? error.requiredPlan : isHigher ? feature?.plan : null);
  const addon = catalog?.addons.find(({ id }) => id === feature?.addon);
  const name = feature?.name ?? (error ? 'Plan limit reached' : 'This feature');
  const reason = addon
    ? `${name} requires the add-on ${addon.name}.`
    : required
      ? `${name} requires the ${required.name} plan or higher.`
      : `${name} is not available.`;
  return { name, description: feature?.description, reason: error?.message ?? reason, current, required, addon };
}

/** Says what a feature is, which plan has it and at what price, and links to the upgrade. */
export function UpgradePrompt(props: UpgradePromptProps): ReactElement | null {
  const { name, description, reason, current, required, addon } = useUpgrade(props);
  const upgradeUrl = useUpgradeUrl();
  if (usePlans().isPending) return null;

  const way = props.error?.wayOn;
  const price = required && priceOf(required.steps.find(({ id }) => id === way?.step) ?? required, 'month');
  const offered =
    (addon ?? way?.addons)
      ? 'See the add-ons'
      : required && (price ? `Upgrade to ${required.name}` : `See ${required.name}`);
  return (
    <div className="pg-upgrade" role="group" aria-label={name}>
      <strong className="pg-upgrade-title">{name}</strong>
      {description && <p>{description}</p>}
      <p>{reason}</p>
      <dl>
        {current && (
          <div>
            <dt>Current plan</dt>
            <dd>{current.name}</dd>
          </div>
        )}
        {required && (
          <div>
            <dt>Required plan</dt>
            <dd>{price ? `${required.name}, ${formatMoney(price)} ${formatPeriod(price)}` : required.name}</dd>
          </div>
        )}
      </dl>
      {offered && (
        <a
          className="pg-button pg-primary"
          href={props.error?.upgradeUrl ?? upgradeUrl((required ?? current)?.id ?? '')}
        >
          {offered}
        </a>
      )}
    </div>
  );
}
