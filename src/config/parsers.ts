import ms from 'ms';
import { isRecord } from '../common/index.js';

/** Turns the text of a variable, or a value given in code, into a setting. It throws the end of a sentence: "must be …". */
export type Parser<T> = (given: unknown) => T;

export interface Setting<T> {
  parse: Parser<T>;
  fallback: T;
}

/** The values of a group of settings. */
export type ValuesOf<Group extends Record<string, Setting<unknown>>> = {
  [Name in keyof Group]: Group[Name]['fallback'];
};

export function setting<T>(parse: Parser<T>, fallback: NoInfer<T>): Setting<T> {
  return { parse, fallback };
}

export function optional<T>(parse: Parser<T>): Setting<T | undefined> {
  return { parse, fallback: undefined };
}

export function text(given: unknown): string {
  if (typeof given !== 'string') throw new Error('must be text');
  return given.trim();
}

/** The reference shows its `range`. */
export function integer(min: number, max: number): Parser<number> & { range: [min: number, max: number] } {
  const parse = (given: unknown): number => {
    const value = typeof given === 'string' && /^\s*\d+\s*$/.test(given) ? Number(given) : given;
    if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) return value;
    throw new Error(`must be a whole number from ${min} to ${max}`);
  };
  return Object.assign(parse, { range: [min, max] as [number, number] });
}

export function flag(given: unknown): boolean {
  const word = String(given).trim().toLowerCase();
  if (['true', '1', 'yes', 'on'].includes(word)) return true;
  if (['false', '0', 'no', 'off'].includes(word)) return false;
  throw new Error('must be true or false');
}

export function oneOf<const T extends string>(...choices: T[]): Parser<T> {
  return (given) => {
    const choice = choices.find((candidate) => candidate === text(given).toLowerCase());
    if (choice === undefined) throw new Error(`must be one of: ${choices.join(', ')}`);
    return choice;
  };
}

/** In seconds. A bare number is seconds too. */
export function duration(given: unknown): number {
  const written = String(given).trim();
  const seconds = /^\d*$/.test(written) ? Number(written) : ms(written as ms.StringValue) / 1000;
  if (seconds >= 1 && seconds <= 10 * 366 * 86_400) return Math.round(seconds);
  throw new Error('must be a duration such as 90s, 15m, 12h or 7d');
}

/** Without its trailing slash. With no `protocols`, any scheme will do. */
export function url(...protocols: string[]): Parser<string> {
  return (given) => {
    const parsed = URL.parse(text(given));
    if (parsed && (protocols.length === 0 || protocols.includes(parsed.protocol.slice(0, -1)))) {
      return text(given).replace(/(?<=[^/:])\/+$/, '');
    }
    throw new Error(`must be a URL that starts with ${protocols[0] ?? 'https'}://`);
  };
}

export const httpUrl = url('https', 'http');

/** Separated by commas. */
export function list<T>(item: Parser<T>): Parser<T[]> {
  return (given) => {
    const items: unknown[] = Array.isArray(given) ? given : text(given).split(/\s*,\s*/);
    return items.filter((entry) => entry !== '').map((entry) => item(entry));
  };
}

export function jsonObject(given: unknown): Record<string, unknown> {
  let value = given;
  try {
    if (typeof given === 'string') value = JSON.parse(given);
  } catch {
    // Reported below, without the parser's message, which quotes the text.
  }
  if (!isRecord(value)) throw new Error('must be a JSON object');
  return value;
}

export function secret(given: unknown): string {
  const value = text(given);
  if (value.length >= 32) return value;
  throw new Error('must have 32 characters or more; make one with: openssl rand -base64 32');
}

const PLACEHOLDER = /change.?me|replace.?me|your.?(jwt.?)?secret|placeholder/i;

export function isGuessable(value: string): boolean {
  return PLACEHOLDER.test(value) || new Set(value).size < 8;
}
