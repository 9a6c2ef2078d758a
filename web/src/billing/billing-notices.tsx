import { useResumeSubscription, useUndoChange } from 'plangate/react';
import type { ReactElement } from 'react';
import { planName, planOf, rankOf } from '../lib/catalog.js';
import { formatDate } from '../lib/format.js';
import { useCatalog, useOrg } from '../lib/scope.js';
import { ActionButton } from '../ui/action-button.js';
import { Notice } from '../ui/notice.js';
import { useBuyer } from './buyer.js';
import { nextChoice } from './waiting-change.js';

/** Whatever is about to change the plan. */
export function BillingNotices(): ReactElement {
  const catalog = useCatalog();
  const { plan, planSource, trialEndsAt, subscription } = useOrg().entitlements;
  const { mayBuy, openPortal } = useBuyer();
  const { status, graceEndsAt, cancelAt, nextAddons, nextInterval, awaitsPayment, collectionPaused } =
    subscription ?? {};
  const [resume, undo] = [useResumeSubscription(), useUndoChange()];
  const rank = (id: string | null | undefined): number => rankOf(catalog, id);
  const paidPlan = planOf(catalog, subscription?.plan)?.name;
  const portal = (label: string): ReactElement | false =>
    mayBuy && <ActionButton onPress={openPortal}>{label}</ActionButton>;
  const next = subscription && nextChoice(subscription);
  return (
    <>
      {trialEndsAt && (
        <Notice>
          Your trial of {planOf(catalog, plan)?.name} ends on {formatDate(trialEndsAt)}.
        </Notice>
      )}
      {(status === 'past_due' || status === 'unpaid') && (
        <Notice tone="warning" action={portal('Update payment')}>
          The last payment failed.
          {planSource === 'subscription' &&
            graceEndsAt &&
            ` Unless it is made, the ${paidPlan} plan stops on ${formatDate(graceEndsAt)}.`}
          {rank(plan) < rank(subscription?.plan) && ` The ${paidPlan} plan is suspended until it is made.`}
        </Notice>
      )}
      {status === 'paused' && (
        <Notice tone="warning" action={portal('Open the billing portal')}>
          The subscription is paused. Its plan returns when it is resumed.
        </Notice>
      )}
      {status === 'incomplete' && <Notice>The first payment has not arrived yet. The plan starts when it does.</Notice>}
      {cancelAt && status !== 'canceled' && (
        <Notice
          tone="warning"
          action={mayBuy && <ActionButton onPress={() => resume.mutateAsync()}>Keep it</ActionButton>}
        >
          The subscription ends on {formatDate(cancelAt)}.
        </Notice>
      )}
      {(next ?? nextAddons) && (awaitsPayment ?? !cancelAt) && (
        <Notice action={mayBuy && <ActionButton onPress={() => undo.mutateAsync()}>Undo</ActionButton>}>
          {next ? `The plan changes to ${planName(catalog, next.plan ?? plan, next.step)}` : 'The add-ons change'}
          {nextInterval && `, paid ${nextInterval}ly,`}{' '}
          {awaitsPayment ? 'once its invoice is paid' : 'at the end of the period'}.
        </Notice>
      )}
      {collectionPaused && <Notice>Payments are paused, and the plan goes on.</Notice>}
    </>
  );
}
