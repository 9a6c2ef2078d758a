import {
  allowanceList,
  finite,
  type AllowanceDefinition,
  type CapDefinition,
  type Limit,
  type OneOrMore,
  type Reset,
} from './definition.js';
import type { Meter } from './meter.js';

/** The key of the allowance that renews with the meter itself. */
export const PERIOD = 'period';

/** Allowances, caps and budgets are all an amount, in a span of time, that is somebody's. */
export interface Window {
  /** Names what is counted. A window with the same key on another plan goes on from the same count. */
  readonly key: string;
  readonly reset: Reset;
  readonly per: 'org' | 'member' | 'key';
}

/** One entry of the catalog's, in units. `Infinity` is unlimited. */
export interface AllowancePart {
  readonly amount: number;
  readonly perSeat: boolean;
  /** 0 where nothing rolls over. */
  readonly rolloverMax: number;
}

/** Entries that renew together and are the same party's make one allowance. */
export interface Allowance extends Window {
  readonly parts: readonly AllowancePart[];
}

export interface Cap extends Window {
  /** In units. */
  readonly amount: number;
  readonly includedOnly: boolean;
}

/** What a plan gives of one meter. */
export interface Windows {
  readonly allowances: readonly Allowance[];
  readonly caps: readonly Cap[];
}

/** How long a reset takes that no calendar decides. */
export function minutesOf(reset: Exclude<Reset, string>): number {
  if ('minutes' in reset) return reset.minutes;
  return 60 * ('hours' in reset ? reset.hours : reset.cooldownHours);
}

export function isCooldown(reset: Reset): boolean {
  return typeof reset === 'object' && 'cooldownHours' in reset;
}

function resetName(reset: Reset): string {
  return typeof reset === 'string' ? reset : Object.entries(reset).flat().join('-');
}

/** A part's `field`, summed over the allowance. */
export function sizeOf({ parts }: Allowance, seats: number, field: 'amount' | 'rolloverMax' = 'amount'): number {
  let units = 0;
  for (const part of parts) units += part.perSeat ? part[field] * seats : part[field];
  return units;
}

export function rollsOver({ parts }: Allowance): boolean {
  return parts.some((part) => part.rolloverMax > 0);
}

/** One allowance for the organisation, which renews as the meter does. */
export function plainAllowance(meter: Meter, units: number): Allowance {
  return allowanceOf(meter, meter.reset, 'org', { amount: units, perSeat: false, rolloverMax: meter.rolloverMax });
}

/** Allowances with one key become one. So the allowances of several sources can be put in one list. */
export function addUp(allowances: readonly Allowance[]): Allowance[] {
  const sums = new Map<string, Allowance>();
  for (const allowance of allowances) {
    const parts = [...(sums.get(allowance.key)?.parts ?? []), ...allowance.parts];
    sums.set(allowance.key, { ...allowance, parts });
  }
  return [...sums.values()];
}

export function windowsOf(
  meter: Meter,
  allowances: OneOrMore<Limit | AllowanceDefinition> | undefined,
  caps: OneOrMore<CapDefinition> = [],
): Windows {
  const capList = [caps].flat();
  // A meter that has caps and no allowance is only capped.
  const entries = allowanceList(allowances ?? (capList.length > 0 ? 'unlimited' : 0));
  return {
    allowances: addUp(entries.map((entry) => toAllowance(meter, entry))),
    caps: capList.map((cap) => toCap(meter, cap)),
  };
}

function unitsOf(meter: Meter, limit: Limit): number {
  const amount = finite(limit);
  return amount === null ? Infinity : meter.toUnits(amount, { allowZero: true });
}

function allowanceOf(meter: Meter, reset: Reset, per: Window['per'], part: AllowancePart): Allowance {
  const isPeriod = per === 'org' && resetName(reset) === resetName(meter.period);
  return { key: isPeriod ? PERIOD : `allowance ${per} ${resetName(reset)}`, reset, per, parts: [part] };
}

function toAllowance(meter: Meter, { amount, reset = meter.reset, per, rollover }: AllowanceDefinition): Allowance {
  const inherited = resetName(reset) === resetName(meter.reset) ? meter.rolloverMax : 0;
  return allowanceOf(meter, reset, per === 'member' ? 'member' : 'org', {
    amount: unitsOf(meter, amount),
    perSeat: per === 'seat',
    rolloverMax: rollover ? meter.toUnits(rollover.max) : inherited,
  });
}

function toCap(meter: Meter, { amount, reset = meter.reset, per, includedOnly = false }: CapDefinition): Cap {
  const key = `${includedOnly ? 'included' : 'cap'} ${per ?? 'org'} ${resetName(reset)}`;
  return { key, reset, per: per ?? 'org', amount: unitsOf(meter, amount), includedOnly };
}
