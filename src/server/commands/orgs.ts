import { parseTextInput } from '../../http/index.js';
import { DirectoryQuery, OrgDirectory } from '../../directory/index.js';
import { OperatorPlans, SetPlanBody, type EffectivePlan } from '../../plan-sources/index.js';
import type { Command, Outcome } from '../cli/command.js';
import { columns, listing, PAGE_OPTIONS, table } from '../cli/output.js';
import { withServices } from '../cli/with-services.js';

export const list: Command = {
  options: {
    search: { value: 'TEXT', description: "Part of a name or a slug, or a member's whole address" },
    ...PAGE_OPTIONS,
  },
  run({ options }) {
    const query = parseTextInput(DirectoryQuery, options);
    return withServices(async (app) =>
      listing(await app.get(OrgDirectory).page(query), (org) => ({
        ID: org.id,
        SLUG: org.slug,
        PLAN: org.plan,
        SOURCE: org.planSource,
        MEMBERS: org.memberCount,
        NAME: org.name,
      })),
    );
  },
};

export const show: Command = {
  args: ['ORG'],
  run: ({ args: [reference = ''] }) =>
    withServices(async (app) => {
      const org = await app.get(OrgDirectory).read(reference);
      const overrides = Object.values(org.overrides).flatMap((terms: object) => Object.entries(terms));
      const facts = columns([
        ['Id', org.id],
        ['Slug', org.slug],
        ['Name', org.name],
        ['Plan', `${org.plan} (${org.planSource})`],
        ['Overrides', overrides.map(([name, value]) => `${name}=${String(value ?? 'unlimited')}`).join(', ') || null],
        ['Members', org.memberCount],
        ['Owners', org.owners.join(', ')],
        ['Created', org.createdAt],
      ]);
      const rows = org.plans.map(({ plan, source, endsAt }) => ({ PLAN: plan, SOURCE: source, ENDS: endsAt }));
      return { data: org, text: rows.length > 0 ? `${facts}\n\n${table(rows)}` : facts };
    }),
};

function planInForce(org: string, data: EffectivePlan): Outcome {
  return { data, text: `The plan in force for ${org} is ${data.plan} (${data.planSource}).` };
}

export const setPlan: Command = {
  args: ['ORG', 'PLAN'],
  options: { until: { value: 'TIME', description: 'End it then, such as 2027-01-31 (default: never)' } },
  run({ args: [org = '', plan], options }) {
    const body = parseTextInput(SetPlanBody, { ...options, plan });
    return withServices(async (app) => planInForce(org, await app.get(OperatorPlans).set(org, body.plan, body.until)));
  },
};

export const clearPlan: Command = {
  args: ['ORG'],
  run: ({ args: [org = ''] }) => withServices(async (app) => planInForce(org, await app.get(OperatorPlans).clear(org))),
};
