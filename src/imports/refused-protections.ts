import { PlangateError } from '../common/index.js';
import { columnsOf, rows, type Transaction } from '../database/index.js';
import { isClosed } from './closing.js';
import { meaningOf } from './columns.js';
import { SECOND_FACTOR_LOST, type Entry } from './entry.js';
import type { ImportProblemView } from './imports.dto.js';
import { isSet } from './values.js';

export const LEFT_UNPROTECTED =
  'These rows were refused, but their addresses have accounts, which stay open without the ban or second factor in the row. Use "plangate users disable".';

const UNPROTECTED = `
  select given.row from unnest($1::int[], $2::text[], $3::boolean[]) given(row, email, closed)
  join plangate.users u using (email)
  where u.disabled_at is null and (closed or not u.two_factor_enabled) order by 1`;

/** What keeps people out of an account. */
interface Protections {
  disabled?: boolean;
  twoFactor?: boolean;
  totpSecret?: string;
}

/** Of a record that could not be read as a user. What is in doubt counts as a protection. */
export function protectionsIn(entry: Entry, now: Date): Protections {
  const twoFactor =
    entry.losses.includes(SECOND_FACTOR_LOST) ||
    [...entry.cells].some(
      ([key, { value }]) => ['twoFactor', 'totpSecret'].includes(meaningOf(key)?.column ?? '') && isSet(value),
    );
  try {
    return { twoFactor, disabled: isClosed(entry, now) };
  } catch (error) {
    if (!(error instanceof PlangateError)) throw error;
    return { disabled: true };
  }
}

/** Refusing a row keeps nobody out whose account came from another row or file, so the report must name those. */
export class RefusedProtections {
  private readonly refused: [row: number, email: string, closed: boolean][] = [];

  add({ row, email }: ImportProblemView, { disabled = false, twoFactor, totpSecret }: Protections = {}): void {
    if (email && (disabled || twoFactor || totpSecret)) this.refused.push([row, email, disabled]);
  }

  async rowsLeftOpen(tx: Transaction): Promise<number[]> {
    if (this.refused.length === 0) return [];
    return (await rows<{ row: number }>(tx, UNPROTECTED, columnsOf(this.refused))).map(({ row }) => row);
  }
}
