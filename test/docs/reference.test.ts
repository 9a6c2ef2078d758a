import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { WEBHOOK_EVENTS } from '../../src/billing/sync/event-types.js';
import { PAGES } from '../support/manual.js';
import { auditActions } from './generate/audit-actions.js';
import { fields } from './generate/catalog-fields.js';
import { commands } from './generate/commands.js';
import { errors } from './generate/errors.js';
import { codes } from './generate/markdown.js';
import { modules } from './generate/modules.js';
import { settings } from './generate/settings.js';

const GENERATORS: Record<string, (argument: string) => string | Promise<string>> = {
  settings,
  errors,
  commands,
  fields,
  modules,
  'audit-actions': auditActions,
  'stripe-events': () => codes(WEBHOOK_EVENTS),
};

/** What stands between `<!--generator:argument-->` and `<!--end-->` is that generator's to write. */
const BLOCK = /^(<!--([\w-]+)(?::(\S+))?-->)$[^]*?^<!--end-->$/gm;

const pages = PAGES.map((page) => ({ page, text: readFileSync(page, 'utf8') })).filter(({ text }) => text.match(BLOCK));

test('every generator has its place in the manual', () => {
  const used = pages.flatMap(({ text }) => [...text.matchAll(BLOCK)].map(([, , name]) => name));
  expect(new Set(used)).toEqual(new Set(Object.keys(GENERATORS)));
});

test.for(pages)(
  '$page agrees with the code (`npm run generate:docs` writes it)',
  { timeout: 120_000 },
  async ({ page, text }) => {
    let written = text;
    for (const [block, marker, name, argument = ''] of text.matchAll(BLOCK)) {
      const content = await GENERATORS[name!]!(argument);
      written = written.replace(block, () => `${marker}\n\n${content}\n\n<!--end-->`);
    }
    const formatted = await format(written, { ...(await resolveConfig(page)), filepath: page });
    await expect(formatted).toMatchFileSnapshot(resolve(page));
  },
);
