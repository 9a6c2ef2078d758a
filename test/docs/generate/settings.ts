import ms from 'ms';
import { formatNumber } from '../../../src/common/format.js';
import { duration } from '../../../src/config/parsers.js';
import { SETTINGS, variableOf, type SettingName } from '../../../src/config/settings.js';
import { docCommentsOf } from './doc-comments.js';
import { bullets, code } from './markdown.js';

const firstWord = (name: string) => /^[a-z]+/.exec(name)![0];

function defaultOf(name: SettingName): string {
  const { parse, fallback } = SETTINGS[name];
  if (fallback === undefined) return '';
  const values = typeof fallback === 'object' ? Object.values(fallback) : [fallback];
  const shown = parse === duration ? ms(Number(fallback) * 1000) : values.join(',');
  return shown && code(shown);
}

function headingOf(name: SettingName): string {
  const { range } = SETTINGS[name].parse as { range?: number[] };
  const facts = [defaultOf(name), range?.map(formatNumber).join(' to ')].filter(Boolean).join('; ');
  return code(variableOf(name)) + (facts && ` (${facts})`);
}

/** The settings in these files of `src/config`. One without a comment shares that of its namesake before it. */
export function settings(topics: string): string {
  const entries: { names: SettingName[]; comment: string }[] = [];
  for (const { key, comment } of topics.split(',').flatMap((t) => docCommentsOf(`src/config/${t}-settings.ts`))) {
    const previous = entries.at(-1)?.names;
    if (comment) entries.push({ names: [key as SettingName], comment });
    else if (previous && firstWord(previous[0]!) === firstWord(key)) previous.push(key as SettingName);
    else throw new Error(`Give the setting ${key} a doc comment, which the reference shows.`);
  }
  return bullets(entries.map(({ names, comment }) => `${names.map(headingOf).join(', ')}: ${comment}`));
}
