import type { JWTPayload } from 'jose';
import { claimAt, openIdWord, type Word } from '../../auth/index.js';
import { externalIdFrom, isRecord, PlangateError, SECOND } from '../../common/index.js';
import type { Config } from '../../config/index.js';
import { nameFrom, profileFrom, roleFrom, type Assertion } from '../assertion.js';

export function refusedToken(reason: string): PlangateError {
  return new PlangateError('Unauthorized', `This token ${reason}.`);
}

/** Reads the claims of a token whose signature is good. Throws `Unauthorized`. */
export function assertionFrom(claims: JWTPayload, config: Config): Assertion {
  requireAudience(claims, config.trustedAudience);
  requirePerson(claims);
  const externalId = externalIdFrom(claims.sub);
  if (!externalId) throw refusedToken('has no usable sub claim');
  const emailClaim = config.trustedEmailClaim;
  const name = nameFrom(claims.name, claimAt(claims, 'user_metadata.full_name'), claimAt(claims, 'user_metadata.name'));
  return {
    externalId,
    profile: profileFrom(claimAt(claims, emailClaim), wordIn(claims, emailClaim), name),
    org: orgFrom(claims, config),
    issuedAt: claims.iat === undefined ? null : claims.iat * SECOND,
  };
}

/** The standard claims speak only of `email`, so another address has only the claim that is named after it. */
function wordIn(claims: JWTPayload, emailClaim: string): Word {
  const named = { email: claimAt(claims, emailClaim), email_verified: claimAt(claims, `${emailClaim}_verified`) };
  return openIdWord({ signed: emailClaim === 'email' ? claims : named }).word;
}

/** Clerk sends no `aud`, and Keycloak by default only its own `account`. The client that asked for the token then counts. */
function requireAudience({ aud, azp, client_id }: JWTPayload, accepted: string[]): void {
  const named: unknown[] = [aud ?? []].flat();
  const audiences = named.some((audience) => audience !== 'account') ? named : [...named, azp ?? client_id];
  if (accepted.some((audience) => audiences.includes(audience))) return;
  throw refusedToken('is for another audience than TRUSTED_AUDIENCE');
}

/** Issuers sign other things with the same keys. */
function requirePerson({ typ, events, cnf, sts, gty, sub, is_anonymous }: JWTPayload): void {
  if (events !== undefined || ['ID', 'Refresh', 'Offline', 'Logout'].includes(typ as string)) {
    throw refusedToken('is not an access token');
  }
  if (cnf !== undefined) throw refusedToken('is bound to a key, which cannot be checked here. Send a bearer token');
  if (sts === 'pending') throw refusedToken('is of a sign-in that is not finished');
  if (is_anonymous === true || gty === 'client-credentials' || String(sub).endsWith('@clients')) {
    throw refusedToken("is not a signed-in person's. Sign in, or use an API key");
  }
}

function orgFrom(
  claims: JWTPayload,
  { trustedOrgClaim: path, trustedRoleClaim, trustedRoles }: Config,
): Assertion['org'] {
  if (!path) return undefined;
  // `o.id` has its name beside it.
  const holder = path.endsWith('.id') ? claimAt(claims, path.slice(0, -3)) : undefined;
  const [org, another] = orgsIn(claimAt(claims, path));
  if (!org) return undefined;
  if (another) throw refusedToken('names several organizations. Ask for a token for one');
  const externalId = externalIdFrom(org.id);
  if (!externalId) throw refusedToken(`has no usable ${path} claim`);
  const { name, slg, slug } = { ...(isRecord(holder) && holder), ...org };
  return {
    externalId,
    name: nameFrom(name, slg, slug, claims.org_name, claims.org_slug, externalId) ?? 'Organization',
    role: trustedRoleClaim ? roleFrom(claimAt(claims, trustedRoleClaim), trustedRoles) : null,
  };
}

/** An id, an object with one, a list of either, or Keycloak's `{alias: {id}}`, whose `id` is optional. */
function orgsIn(value: unknown): Record<string, unknown>[] {
  if (value === undefined || value === null || value === '') return [];
  if (Array.isArray(value)) return value.flatMap(orgsIn);
  if (!isRecord(value)) return [{ id: value }];
  if (!Object.values(value).every(isRecord)) return [value];
  return Object.entries(value).map(([alias, org]) => ({ id: (org as { id?: unknown }).id ?? alias, name: alias }));
}
