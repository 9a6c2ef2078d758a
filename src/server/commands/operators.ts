import { OperatorUsers } from '../../directory/index.js';
import { PageQuery, parseTextInput } from '../../http/index.js';
import { NewOperatorBody, Operators } from '../../operators/index.js';
import type { Command } from '../cli/command.js';
import { listing, PAGE_OPTIONS } from '../cli/output.js';
import { withServices } from '../cli/with-services.js';

export const add: Command = {
  args: ['EMAIL'],
  options: { role: { value: 'ROLE', description: 'viewer, support or admin' } },
  run({ args: [email], options: { role } }) {
    const body = parseTextInput(NewOperatorBody, { email, role });
    return withServices(async (app) => {
      const operator = await app.get(Operators).add(body);
      const isReady = operator.twoFactorEnabled || operator.hasPasskey;
      const hint = isReady ? '' : ' Outside development they must first set up two-factor or a passkey.';
      return { data: operator, text: `${operator.email} is an operator with the role ${operator.role}.${hint}` };
    });
  },
};

export const list: Command = {
  options: PAGE_OPTIONS,
  run({ options }) {
    const query = parseTextInput(PageQuery, options);
    return withServices(async (app) =>
      listing(await app.get(Operators).list(query), (operator) => ({
        ID: operator.userId,
        EMAIL: operator.email,
        ROLE: operator.role,
        'TWO-FACTOR': operator.twoFactorEnabled,
        PASSKEY: operator.hasPasskey,
        SINCE: operator.createdAt,
      })),
    );
  },
};

export const remove: Command = {
  args: ['USER'],
  run: ({ args: [reference = ''] }) =>
    withServices(async (app) => {
      const operator = await app.get(Operators).remove((await app.get(OperatorUsers).read(reference)).id);
      return { data: operator, text: `${operator.email} is no longer an operator.` };
    }),
};
