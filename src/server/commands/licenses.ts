import { PageQuery, parseTextInput } from '../../http/index.js';
import { IssueLicenseBody, Licenses } from '../../plan-sources/index.js';
import { Standings } from '../../plans/index.js';
import type { Command } from '../cli/command.js';
import { IDEMPOTENCY_OPTION, idempotencyKeyIn } from '../cli/idempotency.js';
import { columns, listing, PAGE_OPTIONS } from '../cli/output.js';
import { withServices } from '../cli/with-services.js';

export const create: Command = {
  args: ['PLAN'],
  options: { days: { value: 'N', description: 'Counted from activation (default: for ever)' }, ...IDEMPOTENCY_OPTION },
  run({ args: [plan], options }) {
    const body = parseTextInput(IssueLicenseBody, { ...options, plan });
    const idempotencyKey = idempotencyKeyIn(options);
    return withServices(async (app) => {
      const license = await app.get(Licenses).issue(body, idempotencyKey);
      const facts = columns([
        ['Key', license.key],
        ['Id', license.id],
        ['Plan', license.plan],
        ['Days', license.days ?? 'for ever'],
      ]);
      return { data: license, text: `${facts}\n\nCopy the key now: only its hash is kept.` };
    });
  },
};

export const list: Command = {
  options: { org: { value: 'ORG', description: 'Only those that this organization activated' }, ...PAGE_OPTIONS },
  run({ options }) {
    const query = parseTextInput(PageQuery, options);
    return withServices(async (app) => {
      const org = typeof options.org === 'string' ? await app.get(Standings).of(options.org) : undefined;
      return listing(await app.get(Licenses).page(query, org?.orgId), (license) => ({
        ID: license.id,
        KEY: `...${license.keyLast4}`,
        PLAN: license.plan,
        DAYS: license.days,
        STATUS: license.status,
        ORGANIZATION: license.orgId,
        EXPIRES: license.expiresAt,
      }));
    });
  },
};

export const revoke: Command = {
  args: ['ID'],
  run: ({ args: [id = ''] }) =>
    withServices(async (app) => ({ data: await app.get(Licenses).revoke(id), text: `${id} is revoked.` })),
};
