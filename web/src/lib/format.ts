import { capitalize, formatDate, formatNumber } from '../../../packages/client/src/react/format.js';

export {
  capitalize,
  formatAmount,
  formatDate,
  formatMoney,
  formatNumber,
  formatPeriod,
  formatValue,
} from '../../../packages/client/src/react/format.js';

const NAMES: Record<string, string> = {
  github: 'GitHub',
  linkedin: 'LinkedIn',
  oidc: 'OpenID Connect',
  org: 'organization',
  api: 'API',
  sso: 'SSO',
};

/** An id of the API's as words: `member.role-changed` reads "Member role changed". */
export function inWords(id: string): string {
  return capitalize(
    id.replace(/[._-]/g, ' ').replace(/\w+/g, (word) => (Object.hasOwn(NAMES, word) && NAMES[word]) || word),
  );
}

export function lastUsed(time: string | null): string {
  return time ? `Last used ${formatDate(time)}` : 'Never used';
}

export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}
