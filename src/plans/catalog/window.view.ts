import { ApiProperty } from '@nestjs/swagger';
import { Nullable } from '../../http/index.js';
import type { Reset } from './definition.js';
import { isCooldown, minutesOf } from './windows.js';

export const RESET_KINDS = [
  'billing-month',
  'calendar-month',
  'weekly',
  'daily',
  'never',
  'first-use',
  'cooldown',
] as const;
const PARTIES = ['org', 'seat', 'member', 'key'] as const;

/** When an allowance or a cap renews, and whose it is. */
export class WindowView {
  @ApiProperty({ enum: RESET_KINDS }) reset!: (typeof RESET_KINDS)[number];
  @Nullable(Number, 'How long a `first-use` window or a `cooldown` lasts.') minutes!: number | null;
  @ApiProperty({ enum: PARTIES }) per!: (typeof PARTIES)[number];
}

export function windowView(reset: Reset, per: WindowView['per']): WindowView {
  if (typeof reset === 'string') return { reset, minutes: null, per };
  return { reset: isCooldown(reset) ? 'cooldown' : 'first-use', minutes: minutesOf(reset), per };
}
