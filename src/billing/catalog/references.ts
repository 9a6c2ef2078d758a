// One text names what a price is for, in lookup keys, in Stripe's metadata and in what is stored: `pro`, its step
// `pro@200`, its extra seat `pro+seat`, or the add-on `addon/ip`. No id has these signs.
import type { Addon, Catalog, Plan } from '../../plans/index.js';

/** What an item of a subscription is for. A change replaces the price of a role, and leaves items that have none. */
export type Role = 'plan' | 'seats' | `addon/${string}`;

export interface Meaning {
  role: Role;
  reference: string;
  /** For the role `plan` alone. */
  plan?: Plan;
}

const EXTRA_SEAT = '+seat';

export function referenceOf({ id, step }: Plan): string {
  return step ? `${id}@${step.id}` : id;
}

export function seatReferenceOf(plan: Plan): string {
  return `${referenceOf(plan)}${EXTRA_SEAT}`;
}

export function roleOf({ id }: Pick<Addon, 'id'>): Role {
  return `addon/${id}`;
}

export function addonOf(catalog: Catalog, role: string): Addon | undefined {
  return role.startsWith('addon/') ? catalog.addons.get(role.slice('addon/'.length)) : undefined;
}

/** A step that the catalog has lost counts as the first. */
export function planByReference(catalog: Catalog, reference = ''): Plan | undefined {
  const [id = '', stepId] = reference.split('@');
  const plan = catalog.plansByAnyId.get(id);
  return plan?.steps.find(({ step }) => step?.id === stepId) ?? plan;
}

export function meaningOf(catalog: Catalog, reference = ''): Meaning | undefined {
  if (reference.endsWith(EXTRA_SEAT)) {
    const plan = planByReference(catalog, reference.slice(0, -EXTRA_SEAT.length));
    return plan && { role: 'seats', reference };
  }
  const addon = addonOf(catalog, reference);
  if (addon) return { role: roleOf(addon), reference };
  const plan = planByReference(catalog, reference);
  return plan && { role: 'plan', reference: reference.includes('@') ? reference : plan.id, plan };
}

/** Whether it names a step or an add-on that the catalog no longer has. */
export function isLostChoice(catalog: Catalog, reference: string): boolean {
  if (reference.startsWith('addon/')) return !addonOf(catalog, reference);
  const [, stepId] = reference.split('@');
  const plan = planByReference(catalog, reference);
  return Boolean(plan && stepId && !reference.endsWith(EXTRA_SEAT) && plan.step?.id !== stepId);
}
