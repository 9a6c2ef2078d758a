import { ROLES, type Role } from '../common/index.js';
import { flag, httpUrl, jsonObject, list, optional, secret, setting, text, type ValuesOf } from './parsers.js';

function roleNames(given: unknown): Record<string, Role> {
  const names = jsonObject(given);
  if (Object.values(names).every((role) => ROLES.includes(role as Role))) return names as Record<string, Role>;
  throw new Error(`must map names to roles (${ROLES.join(', ')}), as in {"org:guest":"viewer"}`);
}

function guardedClaim(given: unknown): string {
  if (!/^(user|unsafe)_metadata\b/.test(text(given))) return text(given);
  throw new Error('must not be a claim that users can write themselves; at Supabase, use app_metadata');
}

export const foreignSettings = {
  /** `false` turns Plangate's sign-in off. */
  ownSignIn: setting(flag, true),
  /** The `iss` of another provider, whose access tokens then pass the guards. */
  trustedIssuer: optional(text),
  /** The accepted `aud`, or `azp` for tokens with none. The issuer requires it. */
  trustedAudience: setting(list(text), []),
  /** Where the issuer's keys are, if discovery does not find them. */
  trustedJwksUrl: optional(httpUrl),
  /** The secret of an issuer that signs with HS256. */
  trustedJwtSecret: optional(secret),
  /** The claims with the address, a shared organisation and the role in it. A dot leads into an object. */
  trustedEmailClaim: setting(text, 'email'),
  trustedOrgClaim: optional(guardedClaim),
  trustedRoleClaim: optional(guardedClaim),
  /** The provider's names for roles, as in `{"org:guest":"viewer"}`. */
  trustedRoles: setting(roleNames, {}),
};

export function foreignFaults(
  values: ValuesOf<typeof foreignSettings> & { identify?: unknown; identifyGuard?: unknown },
): string[] {
  const { trustedIssuer: issuer, trustedAudience, trustedOrgClaim } = values;
  const hasKeys = Boolean(values.trustedJwksUrl ?? values.trustedJwtSecret);
  const faults: [applies: unknown, fault: string][] = [
    [
      issuer && trustedAudience.length === 0,
      "TRUSTED_AUDIENCE must be set with TRUSTED_ISSUER, or another application's tokens would pass.",
    ],
    [
      !issuer && (trustedAudience.length > 0 || hasKeys || trustedOrgClaim),
      'TRUSTED_ISSUER must be set with the other TRUSTED_ settings.',
    ],
    [
      issuer && !hasKeys && !/^https?:\/\/./.test(issuer),
      'TRUSTED_ISSUER must be a URL, unless TRUSTED_JWKS_URL is set.',
    ],
    [values.identifyGuard && !values.identify, 'identify must be given with identifyGuard.'],
  ];
  return faults.filter(([applies]) => applies).map(([, fault]) => fault);
}
