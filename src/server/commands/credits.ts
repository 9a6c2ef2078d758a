import { parseTextInput } from '../../http/index.js';
import { Credits, GrantBody, OperatorGrants } from '../../credits/index.js';
import { Catalog, Standings } from '../../plans/index.js';
import { IDEMPOTENCY_OPTION, idempotencyKeyIn } from '../cli/idempotency.js';
import type { Command } from '../cli/command.js';
import { table } from '../cli/output.js';
import { withServices } from '../cli/with-services.js';

export const show: Command = {
  args: ['ORG'],
  run: ({ args: [org = ''] }) =>
    withServices(async (app) => {
      const { orgId } = await app.get(Standings).of(org);
      const meters = await Promise.all(
        [...app.get(Catalog).meters.keys()].map(async (id) => [id, await app.get(Credits).status(orgId, id)] as const),
      );
      const rows = meters.map(([id, meter]) => ({
        METER: id,
        USED: meter.used,
        ALLOWANCE: meter.total ?? 'unlimited',
        EXTRA: meter.extra,
        REMAINING: meter.remaining ?? 'unlimited',
        RESETS: meter.resetDate,
        STATUS: meter.status,
      }));
      return { data: { meters: Object.fromEntries(meters) }, text: table(rows) };
    }),
};

export const grant: Command = {
  args: ['ORG', 'AMOUNT'],
  options: {
    meter: { value: 'METER', description: "Default: the catalog's first" },
    'expires-at': { value: 'TIME', description: 'What is left lapses then, such as 2027-01-31 (default: never)' },
    reason: { value: 'TEXT', description: "Shown in the organization's ledger" },
    ...IDEMPOTENCY_OPTION,
  },
  run({ args: [org = '', amount], options }) {
    const body = parseTextInput(GrantBody, { ...options, amount, expiresAt: options['expires-at'] });
    const wanted = Object.assign(body, { idempotencyKey: idempotencyKeyIn(options) });
    return withServices(async (app) => {
      const made = await app.get(OperatorGrants).grant(org, wanted);
      const done = `${made.replayed ? 'Already granted' : 'Granted'} ${made.amount} ${made.meter} to ${org} as ${made.id}.`;
      return { data: made, text: made.replayed ? done : `${done} Remaining: ${made.remaining ?? 'unlimited'}.` };
    });
  },
};
