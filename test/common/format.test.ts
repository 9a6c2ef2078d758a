import { expect, test } from 'vitest';
import { formatMoney } from '../../src/common/format.js';

test.for([
  ['usd', 1900, '$19.00'],
  ['jpy', 1900, '¥1,900'],
  ['huf', 499_000, 'HUF 4,990.00'],
  ['kwd', 5120, 'KWD 5.120'],
] as const)("%s is read in Stripe's minor unit", ([currency, amount, shown]) => {
  expect(formatMoney(amount, currency).replace(/\s/g, ' ')).toBe(shown);
});
