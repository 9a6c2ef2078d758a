import { normalizeCode, randomCode, type Cipher } from '../../secrets/index.js';

/** Consonants spell no words and look like no digits. Eight of them hold 34 bits. */
const LETTERS = 'BCDFGHJKLMNPQRSTVWXZ';

export function newUserCode(): string {
  return `${randomCode(LETTERS, 4)}-${randomCode(LETTERS, 4)}`;
}

export function userCodeMac(cipher: Cipher, typed: string): string {
  return cipher.mac('device-user-code', normalizeCode(typed));
}
