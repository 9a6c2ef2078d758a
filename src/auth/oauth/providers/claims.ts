import type { JSONWebKeySet } from 'jose';
import { isRecord } from '../../../common/index.js';
import type { Claims } from './vouching.js';

/** A dot leads into an object, unless it belongs to a claim's own name, as in `https://example.com/roles`. */
export function claimAt(claims: unknown, path: string): unknown {
  if (!isRecord(claims)) return undefined;
  if (Object.hasOwn(claims, path)) return claims[path];
  return Object.keys(claims)
    .filter((name) => path.startsWith(`${name}.`))
    .map((name) => claimAt(claims[name], path.slice(name.length + 1)))
    .find((value) => value !== undefined);
}

/**
 * The claims of an access token that the issuer has signed for this client and for the ID token's user; else none, as
 * for an opaque one. Keycloak names the client in `azp`, and Okta in `cid`.
 */
export async function accessTokenClaims(
  token: string,
  keys: unknown,
  signed: Claims,
  clientId: string,
): Promise<Claims> {
  const { createLocalJWKSet, jwtVerify } = await import('jose');
  try {
    const checks = { issuer: String(signed.iss), clockTolerance: 30 };
    const { payload } = await jwtVerify(token, createLocalJWKSet(keys as JSONWebKeySet), checks);
    const clients: unknown[] = [payload.azp ?? payload.client_id ?? payload.cid ?? payload.aud].flat();
    return clients.includes(clientId) && [payload.sub, payload.uid].includes(signed.sub) ? payload : {};
  } catch {
    return {};
  }
}
