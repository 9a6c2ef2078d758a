import type { Schemas } from 'plangate/client';
import { planOf, rankOf } from '../lib/catalog.js';

type Catalog = Schemas['CatalogView'];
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

function isHigher(catalog: Catalog, next: Choice, now: Choice): boolean {
  if (next.plan !== now.plan) return rankOf(catalog, next.plan) > rankOf(catalog, now.plan);
  const steps = planOf(catalog, now.plan)?.steps.map(({ id }): string | undefined => id) ?? [];
  return next.step === now.step ? next.interval === 'year' : steps.indexOf(next.step) > steps.indexOf(now.step);
}

/** By the list price; `NaN` for a plan that is not listed. */
function costOf(catalog: Catalog, { plan: id, step, interval }: Choice, seats: number): number {
  const plan = planOf(catalog, id);
  const price = (plan?.steps.find((each) => each.id === step) ?? plan)?.prices.find(
    (each) => each.interval === interval,
  );
  if (!price) return Number.NaN;
  const { amount, perSeat, includedSeats = 0, extraSeat = 0 } = price;
  const paid = Math.max(seats, plan?.seats.min ?? 0);
  return perSeat ? amount * paid : amount + extraSeat * Math.max(0, paid - includedSeats);
}

/** Whether a change that waits does so for its invoice, rather than for the period's end. */
export function awaitsPayment(
  catalog: Catalog,
  { subscription, seats, resources }: Schemas['EntitlementsView'],
): boolean {
  if (!subscription) return false;
  const { plan, step, interval, addons = {}, nextAddons = {} } = subscription;
  const [now, next] = [{ plan, step, interval }, nextChoice(subscription)];
  if (!next) return Object.entries(nextAddons).some(([id, count]) => count > (addons[id] ?? 0));
  // A higher plan that costs less has no invoice to wait for.
  const count = seats ?? resources.members?.used ?? 1;
  const isCheaper = costOf(catalog, next, count) < costOf(catalog, now, count);
  return isHigher(catalog, next, now) && !isCheaper;
}
