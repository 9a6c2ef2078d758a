import { OperatorUsers, UsersQuery } from '../../directory/index.js';
import { parseTextInput } from '../../http/index.js';
import { Database } from '../../database/index.js';
import { Memberships, organizationView } from '../../orgs/index.js';
import type { Command } from '../cli/command.js';
import { columns, listing, PAGE_OPTIONS, table } from '../cli/output.js';
import { withServices } from '../cli/with-services.js';

export const list: Command = {
  options: { search: { value: 'TEXT', description: 'Part of an address, a name or a username' }, ...PAGE_OPTIONS },
  run({ options }) {
    const query = parseTextInput(UsersQuery, options);
    return withServices(async (app) =>
      listing(await app.get(OperatorUsers).list(query), (user) => ({
        ID: user.id,
        EMAIL: user.email,
        VERIFIED: user.emailVerified,
        DISABLED: user.disabledAt !== null,
        CREATED: user.createdAt,
        NAME: user.name,
      })),
    );
  },
};

export const show: Command = {
  args: ['USER'],
  run: ({ args: [reference = ''] }) =>
    withServices(async (app) => {
      const user = await app.get(OperatorUsers).read(reference);
      const organizations = (await app.get(Memberships).of(app.get(Database).manager, user.id)).map(organizationView);
      const facts = columns([
        ['Id', user.id],
        ['E-mail', user.email],
        ['Verified', user.emailVerified],
        ['Name', user.name],
        ['Username', user.username],
        ['Provider', user.provider],
        ['Password', user.hasPassword],
        ['Two-factor', user.twoFactorEnabled],
        ['Disabled', user.disabledAt ?? false],
        ['Created', user.createdAt],
        ['Last log-in', user.lastLoginAt],
      ]);
      const rows = organizations.map(({ id, slug, role, plan }) => ({
        ORGANIZATION: id,
        SLUG: slug,
        ROLE: role,
        PLAN: plan,
      }));
      return { data: { ...user, organizations }, text: rows.length > 0 ? `${facts}\n\n${table(rows)}` : facts };
    }),
};

function change(action: 'disable' | 'enable' | 'unlock' | 'removeTwoFactor', result: string): Command {
  return {
    args: ['USER'],
    run: ({ args: [reference = ''] }) =>
      withServices(async (app) => {
        const users = app.get(OperatorUsers);
        const user = await users[action]((await users.read(reference)).id);
        return { data: user, text: `${user.email} ${result}.` };
      }),
  };
}

export const disable = change('disable', 'is disabled');
export const enable = change('enable', 'is enabled');
export const unlock = change('unlock', 'is unlocked');
export const resetTwoFactor = change('removeTwoFactor', 'now signs in without a second factor');
