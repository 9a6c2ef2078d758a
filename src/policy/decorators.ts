import { applyDecorators, UseInterceptors } from '@nestjs/common';
import { ApiBearerAuth, ApiSecurity } from '@nestjs/swagger';
import {
  BUILT_IN_PERMISSIONS,
  newId,
  type FeatureId,
  type MeterId,
  type PlanId,
  type ResourceId,
  type BuiltInPermission,
  type Role,
  type Usage,
} from '../common/index.js';
import type { HttpRequest } from '../http/index.js';
import { declarePolicy, type FromRequest, type Requirements } from './policy.js';
import { reservationInterceptor } from './reservation.interceptor.js';
import { serviceAuditInterceptor } from './service-audit.interceptor.js';
import type { OperatorRole, ServiceAccess } from './service-access.js';

type RouteDecorator = ClassDecorator & MethodDecorator;

/** A request as a cost or id function sees it. Guards run before pipes, so nothing in it is validated yet. */
// oxlint-disable-next-line typescript/no-explicit-any
type UncheckedRequest = Omit<HttpRequest, 'body'> & { body: any };

function requires(requirements: Requirements): RouteDecorator {
  return declarePolicy({ requires: requirements });
}

/** Anyone may call the route; credentials are not looked at. */
export function Public(): RouteDecorator {
  return applyDecorators(declarePolicy({ auth: 'public' }), ApiSecurity({}));
}

/** Anyone may call the route; `@CurrentUser()` is set for a caller with valid credentials. */
export function OptionalAuth(): RouteDecorator {
  return applyDecorators(declarePolicy({ auth: 'optional' }), ApiSecurity({}), ApiBearerAuth());
}

/** The caller needs this role, or a higher one, in the organisation: `owner` > `admin` > `member` > `viewer`. */
export function OrgRoles(role: Role): RouteDecorator {
  return requires({ role });
}

/** The caller's role, and API key if any, must hold every one of these permissions. */
export function RequiresPermissions(...permissions: string[]): RouteDecorator {
  return requires({ permissions });
}

/** The organisation needs this plan, or a higher one. */
export function RequiresPlan(plan: PlanId): RouteDecorator {
  return requires({ plan });
}

/** The organisation's plan must include this feature. */
export function RequiresFeature(feature: FeatureId): RouteDecorator {
  return requires({ features: [feature] });
}

/** Refuses while the organisation has more of the resource than its plan allows, as after a downgrade. */
export function WithinLimit(resource: ResourceId): RouteDecorator {
  return requires({ withinLimits: [resource] });
}

/**
 * Claims a resource for the organisation, and hands it back if the handler fails. Claiming an id again is free.
 *
 * @example
 * \@LimitsResource('repositories', (request) => request.body.name)
 * \@LimitsResource('storage', (request) => request.params.file, (request) => request.body.bytes)
 */
export function LimitsResource<Request = UncheckedRequest>(
  resource: ResourceId,
  idOf: FromRequest<unknown, Request>,
  quantityOf?: FromRequest<unknown, Request>,
): RouteDecorator {
  const claim = { resource, idOf: idOf as FromRequest<unknown>, quantityOf: quantityOf as FromRequest<unknown> };
  return applyDecorators(requires({ claims: [claim] }), UseInterceptors(reservationInterceptor()));
}

/**
 * Counts the request against the plan's limit of the resource for as long as it runs, a streamed answer included.
 *
 * @param options `ttlSeconds` is how long the claim outlives a crash; default 60.
 * @example
 * \@LimitsConcurrency('jobs')
 */
export function LimitsConcurrency(
  resource: ResourceId,
  { ttlSeconds = 60 }: { ttlSeconds?: number } = {},
): RouteDecorator {
  const claim = { resource, idOf: (): string => newId('req'), whileRunning: true, ttlSeconds };
  return applyDecorators(requires({ claims: [claim] }), UseInterceptors(reservationInterceptor()));
}

/** An amount, or quantities that the catalog's rates price. */
type Cost = number | { usage: Usage } | Usage;

/**
 * Holds the credits while the handler runs, and charges them only if it succeeds.
 *
 * @param options `ttlSeconds` is how long the hold outlives a crash; default 300.
 * @example
 * \@ConsumesCredits(5)
 * \@ConsumesCredits((request) => request.body.pages * 2, 'ai-generations')
 * \@ConsumesCredits((request) => ({ usage: { search: request.body.queries.length } }))
 */
export function ConsumesCredits<Request = UncheckedRequest>(
  amount: Cost | FromRequest<Cost, Request>,
  meter?: MeterId,
  options: { ttlSeconds?: number } = {},
): RouteDecorator {
  const cost = { amount, meter, ...options };
  return applyDecorators(requires({ cost }), UseInterceptors(reservationInterceptor()));
}

/** For Plangate's own routes: a signed-in session, never an API key. It is also their default. */
export function SessionOnly(): RouteDecorator {
  return applyDecorators(declarePolicy({ auth: 'session' }), ApiBearerAuth());
}

/** For Plangate's own routes: a session, or someone whom a foreign sign-in knows; never an API key. */
export function PersonOnly(): RouteDecorator {
  return applyDecorators(declarePolicy({ auth: 'session', admitsForeign: true }), ApiBearerAuth());
}

/** For Plangate's own routes: a session or an API key. */
export function AnyCaller(): RouteDecorator {
  return applyDecorators(declarePolicy({ auth: 'caller' }), ApiBearerAuth());
}

/** For Plangate's own organisation routes: a built-in permission, and the role that it starts at. */
export function Permits(permission: BuiltInPermission): RouteDecorator {
  const role = BUILT_IN_PERMISSIONS[permission];
  return applyDecorators(requires({ role, permissions: role === 'viewer' ? [] : [permission] }), ApiBearerAuth());
}

/** For Plangate's own routes: gated by the feature where the catalog sells it, and open where it does not. */
export function RequiresFeatureIfSold(feature: string): RouteDecorator {
  return requires({ featuresIfSold: [feature] });
}

/**
 * A route of the service API: for `SERVICE_KEY`, an operator of at least `role`, and a stored key with `scope`.
 * What a write does goes into the audit log under its caller. The busy `usage` routes are spared the interceptor.
 */
export function ServiceOnly(role: OperatorRole = 'admin', scope?: ServiceAccess['scope']): RouteDecorator {
  const audited = scope === 'usage' ? [] : [UseInterceptors(serviceAuditInterceptor)];
  const policy = declarePolicy({ auth: 'service', service: { role, scope } });
  return applyDecorators(policy, ApiBearerAuth('service'), ...audited);
}

/** Needs a caller, and refuses an operator who is impersonating them. Plangate's own routes do so anyway, unless they are a GET. */
export function RefusesImpersonation(): RouteDecorator {
  return declarePolicy({ impersonation: false });
}

/** For Plangate's own routes: no GET, but harmless in the hands of an impersonating operator. */
export function AdmitsImpersonation(): RouteDecorator {
  return declarePolicy({ impersonation: true });
}
