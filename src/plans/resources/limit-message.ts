import { formatNumber } from '../../common/index.js';
import type { Resource } from '../catalog/catalog.js';
import type { Plan } from '../catalog/plan.js';

/** The catalog marks a size by its words alone. `plangate/react`, which cannot import this, reads them alike. */
const BYTES = /^bytes\b/i;
const BYTE_UNITS = ['bytes', 'KB', 'MB', 'GB', 'TB', 'PB'];

function formatBytes(bytes: number, round: (tenths: number) => number): string {
  if (bytes === 1) return '1 byte';
  const power = BYTE_UNITS.findLastIndex((_, index) => index === 0 || bytes >= 1024 ** index);
  return `${formatNumber(round((bytes / 1024 ** power) * 10) / 10)} ${BYTE_UNITS[power]}`;
}

/** Says why `adding` more do not fit beside the `used` ones. */
export function limitMessage(plan: Plan, { one, many }: Resource, limit: number, used: number, adding: number): string {
  const supports = `Your ${plan.name} plan supports up to`;
  if (!BYTES.test(many)) {
    const noun = (count: number): string => (count === 1 ? one : many);
    return `${supports} ${formatNumber(limit)} ${noun(limit)}. You have ${formatNumber(used)} active ${noun(used)}.`;
  }
  // Rounded apart, so that one byte too many does not read as the limit itself.
  const [most, total] = [formatBytes(limit, Math.floor), formatBytes(used + adding, Math.ceil)];
  return `${supports} ${most}${many.replace(BYTES, '')}. ${adding > 0 ? 'This would bring you to' : 'You are using'} ${total}.`;
}
