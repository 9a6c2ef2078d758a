import { invalidField } from '../common/index.js';
import { keyOf, meaningOf } from './columns.js';
import type { Entry } from './entry.js';
import { textOf, timeOf, yesOrNo } from './values.js';

const CLOSED =
  /^(disabled|banned|blocked|suspended|locked|deleted|removed|deactivated|archived|closed|inactive|deprovisioned)/i;
const OPEN = /^(active|enabled|confirmed|verified|approved|ok|normal)$/i;

function flag(header: string, value: unknown): boolean {
  const said = yesOrNo(value);
  if (typeof said === 'boolean') return said;
  throw invalidField(header, 'must be true, false, yes, no, 1, 0 or a time such as 2026-01-31');
}

function isBannedFor(entry: Entry, header: string, value: unknown, now: Date): boolean {
  const end = timeOf(value);
  if (!end) throw invalidField(header, 'must be a time such as 2026-01-31T12:00:00Z');
  if (end > now && end.getUTCFullYear() < now.getUTCFullYear() + 10) {
    entry.warnings.push(
      'These users are locked out for a time. Here they stay disabled until "plangate users enable".',
    );
  }
  return end > now;
}

/** A state may as well be part of an address, so only a word that closes counts there. */
export const isClosingState = (header: string, value: unknown): boolean =>
  keyOf(header) === 'state' && CLOSED.test(textOf(value));

/** Any one column that closes the account does, and a value that cannot be read refuses the row. */
export function isClosed(entry: Entry, now: Date): boolean {
  const verdicts = [...entry.cells].map(([key, { header, value }]) => {
    if (value === undefined) return false;
    const column = meaningOf(key)?.column;
    if (column === 'disabled') return flag('disabled', value);
    if (column === 'active') return !flag(header, value);
    if (column === 'disabledUntil') return isBannedFor(entry, header, value, now);
    const closed = column === 'status' ? CLOSED.test(textOf(value)) : isClosingState(key, value);
    if (column === 'status' && !closed && !OPEN.test(textOf(value))) {
      entry.warnings.push(
        `The value of ${JSON.stringify(header)} is not understood, so these users were left open. To close any, add a column "disabled".`,
      );
    }
    return closed;
  });
  return verdicts.includes(true);
}
