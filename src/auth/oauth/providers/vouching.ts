import { foldCase, normalizeEmail, splitAddress } from '../../../common/index.js';

export type Claims = Record<string, unknown>;

/**
 * What a provider's answer says of an address.
 *
 * - `proven`: whoever is signing in has the mailbox.
 * - `once`: they had it when the provider checked, but it may have changed hands since.
 * - `silent`: nothing.
 * - `doubted`: it is not verified, or the provider may have said so.
 */
export type Word = 'proven' | 'once' | 'silent' | 'doubted';

interface Vouched {
  /** As the provider gave it. */
  email: unknown;
  word: Word;
}

/** The ID token, and userinfo: `null` where that was asked for and failed. */
interface OpenIdDocuments {
  signed: Claims;
  userinfo?: Claims | null;
}

/** Entra's word on the domain is `xms_edov`. */
const VERIFIED_CLAIMS = ['email_verified', 'xms_edov'];
const GOOGLE = /^(https:\/\/)?accounts\.google\.com$/;
const GMAIL = /@(gmail|googlemail)\.com$/i;

/** Providers send `true`, `"true"` and `"1"`. Any other value is a denial. */
export function wordOf(claim: unknown): Word {
  if (claim === undefined) return 'silent';
  const isScalar = typeof claim === 'boolean' || typeof claim === 'string' || typeof claim === 'number';
  return isScalar && /^(true|1)$/i.test(String(claim)) ? 'proven' : 'doubted';
}

/** Google runs the mailbox only for Gmail and for a Workspace domain, which `hd` names. */
export function googleWord({ email, hd }: Claims, word: Word): Word {
  const hostsIt = (typeof hd === 'string' && hd !== '') || (typeof email === 'string' && GMAIL.test(email));
  return word === 'proven' && !hostsIt ? 'once' : word;
}

/** `affirming` are the claims whose yes counts. A no counts in any of them, and in either document. */
export function openIdWord({ signed, userinfo }: OpenIdDocuments, affirming = VERIFIED_CLAIMS): Vouched {
  const documents = [signed, userinfo ?? {}];
  const isEntra = typeof signed.tid === 'string';
  const stated = signed.email || userinfo?.email;
  const email = stated || (isEntra ? principalName(signed) : undefined);
  const says = (word: Word, names: string[], document: Claims): boolean =>
    names.some((name) => wordOf(document[name]) === word);

  if (documents.some((document) => says('doubted', VERIFIED_CLAIMS, document))) return { email, word: 'doubted' };
  const aboutIt = documents.filter((document) => !document.email || isSameAddress(document.email, stated));
  if (stated && aboutIt.some((document) => says('proven', affirming, document))) {
    const isGoogle = GOOGLE.test(String(signed.iss));
    return { email, word: isGoogle ? googleWord({ email, hd: signed.hd }, 'proven') : 'proven' };
  }
  // Entra's userinfo never has a word, so its failure hides none.
  const isUnsure = isEntra ? isGuest(signed) : userinfo === null;
  return { email, word: isUnsure ? 'doubted' : 'silent' };
}

/** A word covers the mailbox that the provider checked, and not another that its spelling merely resembles. */
export function wordForCanonical(given: string, word: Word): Word {
  return splitAddress(normalizeEmail(given))[0] === splitAddress(foldMailbox(given))[0] ? word : 'doubted';
}

/** An organisation's own provider answers for the domains that it has proven, unless it says otherwise. */
export function wordInProvenDomain(word: Word, ownerTrustsProvider = false): Word {
  return word === 'proven' || word === 'silent' || ownerTrustsProvider ? 'proven' : 'doubted';
}

/** Whether the address counts as verified by this word. `once` does, but does not displace the proof of an account. */
export function vouches(word: Word, account?: { emailVerified: boolean } | null): boolean {
  return word === 'proven' || (word === 'once' && !account?.emailVerified);
}

/** Only Entra's counts: an admin sets it, in a domain of the tenant's. Elsewhere users choose their own username. */
function principalName({ upn, preferred_username: username }: Claims): unknown {
  return [upn, username].find((name) => typeof name === 'string' && !/#EXT#/i.test(name));
}

/** A guest's address comes from another tenant, or from a personal account. */
function isGuest({ acct, idp, tid, iss }: Claims): boolean {
  return wordOf(acct) === 'proven' || (typeof idp === 'string' && idp !== iss && !idp.includes(String(tid)));
}

/** Unicode folds the Kelvin sign to k and the Greek varia to a backtick, but a mail server need not. */
function foldMailbox(address: string): string {
  return foldCase(address.replace(/[\u212A\u1FEF]/g, '\uFFFD'));
}

function isSameAddress(one: unknown, other: unknown): boolean {
  return typeof one === 'string' && typeof other === 'string' && foldMailbox(one) === foldMailbox(other);
}
