import { domainToASCII, domainToUnicode } from 'node:url';

const PLAIN = /^[\w.+-]+@[a-z\d.-]*[a-z\d]$/i;
// The two joiners stay between letters that are not ASCII, since some scripts are spelt with them.
const INVISIBLE = /(?!(?<=\P{ASCII})\p{Join_Control}\P{ASCII})\p{Default_Ignorable_Code_Point}/gu;
const FULL_WIDTH = /[！-～]/g;
const WITH_NAME = /^[^<>@\p{Cc}]*<([^<>]*)>$/u;
// `domainToASCII` reads a URL's host: it would decode a % and stop at a slash.
const DOMAIN = /^(?:[a-z\d.-]|\P{ASCII})+$/iu;

/** Changes only what never tells two mailboxes apart. */
export function foldCase(text: string): string {
  return text.trim().normalize('NFC').toLowerCase();
}

/** What comes before the last @, and what after. */
export function splitAddress(address: string): [local: string, domain: string] {
  const at = address.lastIndexOf('@');
  return at < 0 ? [address, ''] : [address.slice(0, at), address.slice(at + 1)];
}

/** What an account is called when nobody has named it. */
export function defaultNameOf(address: string): string {
  return splitAddress(address)[0];
}

/** The canonical form of an address: bare, in lower case, and with its domain in ASCII. It validates nothing. */
export function normalizeEmail(address: string): string {
  if (address.length > 1000) return address;
  if (PLAIN.test(address)) return address.toLowerCase();
  const visible = address
    .replace(INVISIBLE, '')
    .replace(FULL_WIDTH, (character) => character.normalize('NFKC'))
    .trim();
  const [local, domain] = splitAddress((WITH_NAME.exec(visible)?.[1] ?? visible).trim().replace(/^mailto:/i, ''));
  if (!domain) return foldCase(address);
  const ascii = (DOMAIN.test(domain) && domainToASCII(domain)) || domain.toLowerCase();
  return `${local.normalize('NFC').toLowerCase()}@${ascii.replace(/(?<!\.)\.$/, '')}`;
}

/**
 * The canonical form, then the others under which 0.1.0 may have stored the mailbox. A keyed hash cannot be migrated,
 * so write the first and match any.
 */
export function addressSpellings(address: string): [canonical: string, ...former: string[]] {
  const canonical = normalizeEmail(address);
  const [local, domain] = splitAddress(canonical);
  const unicode = domain.includes('xn--') && domainToUnicode(domain);
  const former = new Set([foldCase(address), unicode ? `${local}@${unicode}` : canonical]);
  former.delete(canonical);
  return [canonical, ...former];
}

/** Every account has an address. One whose provider gave none gets one here, where RFC 2606 says no mail can go. */
export const NO_ADDRESS = '@no-address.invalid';

export function isMailable(email: string): boolean {
  return !email.endsWith(NO_ADDRESS);
}
