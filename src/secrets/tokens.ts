import { hash, randomBytes, randomInt, timingSafeEqual } from 'node:crypto';

/** 256 random bits, safe in a URL. */
export function randomToken(): string {
  return randomBytes(32).toString('base64url');
}

/** A code for a person to type. */
export function randomCode(alphabet: string, length: number): string {
  return Array.from({ length }, () => alphabet.charAt(randomInt(alphabet.length))).join('');
}

export function sixDigits(): string {
  return randomCode('0123456789', 6);
}

/** The form in which tokens and keys are stored. */
export function sha256(text: string): string {
  return hash('sha256', text);
}

export function sameSecret(given: string, expected: string): boolean {
  return timingSafeEqual(Buffer.from(sha256(given)), Buffer.from(sha256(expected)));
}

/** Codes that people type ignore case, spaces, dashes and the width of characters. */
export function normalizeCode(typed: string): string {
  return typed
    .normalize('NFKC')
    .replace(/[\s\p{Pd}]/gu, '')
    .toUpperCase();
}

/** Tells an API key from an access token, and lets secret scanners recognise one. */
export const API_KEY_PREFIX = 'pgk_';
