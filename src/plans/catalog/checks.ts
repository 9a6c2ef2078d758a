import { isRecord } from '../../common/index.js';

/** Looks at one value of the catalog and returns its faults, each naming the field's path and the fix. */
export type Check = (value: unknown, path: string) => string[];

export function fault(path: string, value: unknown, expects: string): string[] {
  const found = value === undefined ? 'is missing' : `is ${JSON.stringify(value).slice(0, 60)}`;
  return [`${path || 'The catalog'} ${found}; it must be ${expects}.`];
}

export function faultIf(wrong: unknown, path: string, value: unknown, expects: string): string[] {
  return wrong ? fault(path, value, expects) : [];
}

export function rule(expects: string, accepts: (value: unknown) => boolean): Check {
  return (value, path) => (accepts(value) ? [] : fault(path, value, expects));
}

export function maybe(check: Check): Check {
  return (value, path) => (value === undefined ? [] : check(value, path));
}

export function among(choices: readonly string[]): Check {
  return rule(`one of: ${choices.join(', ')}`, (value) => choices.includes(value as string));
}

/** One of the `names` that the catalog declares under `section`. */
export function declaredIn(section: string, names: readonly string[]): Check {
  return names.length > 0 ? among(names) : rule(`declared in the top-level "${section}"`, () => false);
}

export function whole(min: number, max: number): Check {
  const accepts = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= min && Number(value) <= max;
  return rule(`a whole number from ${min} to ${max}`, accepts);
}

export const words = rule('text', (value) => typeof value === 'string' && value.trim() !== '');

export const identifier = rule(
  'a name of letters, digits and . _ : -, that starts with a letter',
  (value) => typeof value === 'string' && /^[a-z][\w.:-]{0,63}$/i.test(value) && !(value in Object.prototype),
);

/** An unknown field is a fault: it is most likely a misspelt one, which would silently change a price or a limit. */
export function shape(fields: Record<string, Check>, { expects = 'an object', fix = 'remove it' } = {}): Check {
  return (value, path) => {
    if (!isRecord(value)) return fault(path, value, expects);
    const at = (name: string): string => (path ? `${path}.${name}` : name);
    const known = Object.keys(fields).join(', ');
    const unknown = Object.keys(value).filter((name) => !Object.hasOwn(fields, name));
    return [
      ...unknown.map((name) => `${at(name)} is not known; ${fix}${known && `, or use one of: ${known}`}.`),
      ...Object.entries(fields).flatMap(([name, check]) => check(value[name], at(name))),
    ];
  };
}

/** An object by the names that the catalog declares under `section`. */
export function byName(section: string, declared: unknown, entry: (definition: unknown, name: string) => Check): Check {
  const fields = Object.entries(recordOf(declared)).map(([name, each]) => [name, entry(each, name)] as const);
  return shape(Object.fromEntries(fields), { fix: `declare it in the top-level "${section}"` });
}

export function namedEach(check: Check): Check {
  return (value, path) => {
    if (!isRecord(value)) return fault(path, value, 'an object');
    return Object.entries(value).flatMap(([name, item]) => [
      ...identifier(name, `A key of ${path}`),
      ...check(item, `${path}.${name}`),
    ]);
  };
}

export function list(check: Check): Check {
  return (value, path) =>
    Array.isArray(value)
      ? value.flatMap((item, index) => check(item, `${path}[${index}]`))
      : fault(path, value, 'a list');
}

export function listOf(check: Check, uniqueField: string): Check {
  return (value, path) => {
    if (!Array.isArray(value)) return fault(path, value, 'a list');
    const keys = value.map((item: unknown) => (isRecord(item) ? item[uniqueField] : undefined));
    return value.flatMap((item, index) => {
      const repeated = keys[index] !== undefined && keys.indexOf(keys[index]) < index;
      const at = `${path}[${index}]`;
      return [...check(item, at), ...(repeated ? fault(`${at}.${uniqueField}`, keys[index], `unique in ${path}`) : [])];
    });
  };
}

export const flag = rule('true or false', (value) => typeof value === 'boolean');

export function oneOrMore(check: Check): Check {
  return (value, path) => {
    if (!Array.isArray(value)) return check(value, path);
    if (value.length === 0) return fault(path, value, 'left out, or have at least one entry');
    return value.flatMap((item, index) => check(item, `${path}[${index}]`));
  };
}

export function recordOf(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}
