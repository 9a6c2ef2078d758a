import { invalidField } from '../../common/index.js';
import { MAX_QUANTITY } from '../../http/index.js';
import type { MeterDefinition, Reset } from './definition.js';

/** `amount` in the smallest unit, unless it has too many decimals. Binary noise, as in 0.1 + 0.2, is not a decimal. */
export function exactUnits(amount: number, decimals: number): number | undefined {
  const scaled = amount * 10 ** decimals;
  const units = Math.round(scaled);
  return Math.abs(scaled - units) <= units * 1e-15 ? units : undefined;
}

/** Something that is used up. People see amounts; everything stored or computed is whole units. */
export class Meter {
  readonly name: string;
  readonly unit: string;
  readonly reset: Reset;
  /** What budgets, notices and the ledger's resets go by: the `reset`, unless that is a matter of minutes. */
  readonly period: Reset;
  readonly decimals: number;
  readonly exhaustedHint: string | undefined;
  /** In units; 0 where nothing rolls over. */
  readonly rolloverMax: number;

  constructor(
    readonly id: string,
    definition: MeterDefinition,
  ) {
    this.name = definition.name;
    this.unit = definition.unit;
    this.reset = definition.reset ?? 'billing-month';
    this.period = typeof this.reset === 'object' && 'minutes' in this.reset ? 'billing-month' : this.reset;
    this.decimals = definition.decimals ?? 0;
    this.exhaustedHint = definition.exhaustedHint;
    this.rolloverMax = this.toUnits(definition.rollover?.max ?? 0, { allowZero: true });
  }

  /** Throws `ValidationFailed` for what is no amount. With `roundUp`, surplus decimals are charged rather than refused. */
  toUnits(amount: unknown, { field = 'amount', allowZero = false, roundUp = false } = {}): number {
    if (typeof amount !== 'number' || !Number.isFinite(amount) || amount < 0 || (amount === 0 && !allowZero)) {
      throw invalidField(field, allowZero ? 'must be a number, zero or more' : 'must be a number above zero');
    }
    const units = exactUnits(amount, this.decimals) ?? (roundUp ? Math.ceil(amount * 10 ** this.decimals) : undefined);
    if (units === undefined) {
      throw invalidField(field, this.decimals ? `must be a multiple of ${this.toAmount(1)}` : 'must be a whole number');
    }
    if (units > MAX_QUANTITY) throw invalidField(field, `must be at most ${this.toAmount(MAX_QUANTITY)}`);
    return units;
  }

  toAmount(units: number): number;
  toAmount(units: number | null): number | null;
  toAmount(units: number | null): number | null {
    return units === null ? null : units / 10 ** this.decimals;
  }

  /** As `toAmount`, with `null` for `Infinity`. */
  toLimit(units: number): number | null {
    return units === Infinity ? null : this.toAmount(units);
  }
}
