import type { HttpRequest } from '../http/index.js';

/** Each may do all that those before it may. */
export const OPERATOR_ROLES = ['viewer', 'support', 'admin'] as const;
export type OperatorRole = (typeof OPERATOR_ROLES)[number];

/** `read` opens every route that a viewer may call. */
export const SERVICE_SCOPES = [
  'usage',
  'read',
  'users',
  'orgs',
  'credits',
  'billing',
  'webhooks',
  'impersonation',
  'keys',
] as const;
export type ServiceScope = (typeof SERVICE_SCOPES)[number];

/** What a service route asks of its caller. */
export interface ServiceAccess {
  /** The least role of an operator. */
  role: OperatorRole;
  /** What a stored key needs, unless `read` opens the route. `any` lets every key pass, and no scope lets none. */
  scope?: ServiceScope | 'any';
}

/** `master` holds `SERVICE_KEY`, and `key` a stored one. */
export type ServiceCaller =
  | { kind: 'master' }
  | { kind: 'key'; id: string; scopes: readonly ServiceScope[]; expiresAt: Date | null }
  | { kind: 'operator'; id: string; email: string; role: OperatorRole };

/** Whether the caller's role or scopes reach that far. */
export function reaches(caller: ServiceCaller, { role, scope }: ServiceAccess): boolean {
  if (caller.kind === 'master') return true;
  if (caller.kind === 'operator') return OPERATOR_ROLES.indexOf(caller.role) >= OPERATOR_ROLES.indexOf(role);
  return scope === 'any' || caller.scopes.some((held) => held === scope || (held === 'read' && role === 'viewer'));
}

/** An admitted request to a service route. */
export interface ServiceCall {
  readonly caller: ServiceCaller;
  /** Runs the handler so that what it does is in the audit log under the caller. */
  attend<T>(handler: () => Promise<T>): Promise<T>;
}

/** The door of the service API, as an injection token. */
export abstract class ServiceGate {
  /** Throws unless the request carries a service key or an operator's token. */
  abstract identify(request: Pick<HttpRequest, 'headers'>): Promise<ServiceCaller>;
  /** Also throws unless the caller may use the route. */
  abstract admit(request: HttpRequest, route: { path: string; service: ServiceAccess }): Promise<ServiceCall>;
  /** For a route that changes how a user signs in. Throws if its caller could rise to an operator's role by it. */
  abstract shieldSignIn(request: Pick<HttpRequest, 'headers'>): Promise<void>;
}
