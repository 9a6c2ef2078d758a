import { PlangateError } from '../common/index.js';
import type { ServiceAccess, ServiceCaller } from '../policy/index.js';

export function invalidServiceKey(): PlangateError {
  const message = 'This needs a valid service key, or an operator\'s access token, as "Authorization: Bearer <key>".';
  return new PlangateError('InvalidServiceKey', message);
}

/** Tells a caller who falls short what the route needs. */
export function outOfReach(caller: ServiceCaller, { role, scope }: ServiceAccess): PlangateError {
  if (caller.kind === 'operator') {
    return new PlangateError('Forbidden', `This needs the operator role ${role}, and yours is ${caller.role}.`);
  }
  const needed = scope ?? (role === 'viewer' ? 'read' : undefined);
  const remedy = needed ? `a key with the scope ${needed}` : "SERVICE_KEY or an admin's access token";
  return new PlangateError('Forbidden', `This key may not do that. Use ${remedy}.`);
}

/** What a key makes does not outlive it. `null` is never. */
export function noLaterThan<End extends Date | null>(caller: ServiceCaller, end: End): Date | End {
  const limit = caller.kind === 'key' ? caller.expiresAt : null;
  return limit && (end === null || limit < end) ? limit : end;
}
