import { Injectable, type OnModuleInit, type Type } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { invalidField, PlangateError, SetupError } from '../common/index.js';
import { Config } from '../config/index.js';
import { OWN_CONTROLLER, RouteTable, type HttpRequest } from '../http/index.js';
import {
  declaredPolicyOf,
  type AuthMode,
  type ClaimRule,
  type CostRule,
  type DeclaredPolicy,
  type Requirements,
  type ServiceAccess,
} from '../policy/index.js';
import { checkHoldSeconds } from '../credits/index.js';
import { Catalog, type Resource } from '../plans/index.js';
import { amountOrUsage } from './amount-or-usage.js';
import { demandsOf, type Demands } from './demands.js';
import { USAGE } from './facts/facts.js';
import { guardsFieldResolvers, isFieldResolver, isResolver, resolversIn, type Resolver } from './graphql/resolvers.js';

export interface RoutePolicy {
  auth: AuthMode;
  admitsForeign: boolean;
  /** Counts where `auth` is `service`. */
  service: ServiceAccess;
  /** What an impersonated session may do: `reads` are GET and HEAD. */
  impersonation: 'all' | 'reads' | 'none';
  /** A route of Plangate's own sign-in, under `OWN_SIGN_IN=false`. */
  turnedOff: boolean;
  /** Set where the caller must be a member of the request's organisation. */
  demands: Demands | undefined;
  /** Whether to look for the organisation at all; true without `demands` only for an optional caller. */
  findsOrg: boolean;
  loadsUsage: (request: HttpRequest) => number;
  waivesSignInRules: DeclaredPolicy['waivesSignInRules'];
  withinLimits: readonly Resource[];
  claims: readonly ClaimRule[];
  cost: CostRule | undefined;
  /** The declared path, without a host's global prefix. */
  path: string;
}

const SIGN_IN_ROUTE = /^\/auth\/(?!(me|api-keys)(\/|$))/;

function impersonationOf({ impersonation }: DeclaredPolicy, controller: object): RoutePolicy['impersonation'] {
  if (impersonation !== undefined) return impersonation ? 'all' : 'none';
  return Reflect.hasMetadata(OWN_CONTROLLER, controller) ? 'reads' : 'all';
}

/** Whether a decorator would come to nothing unless the caller is known. */
function needsCaller({ requires, readsUser, readsOrg, impersonation }: DeclaredPolicy): boolean {
  return Boolean(requires ?? readsUser ?? readsOrg) || impersonation === false;
}

/** Resolves each route's decorators against the catalog, once. */
@Injectable()
export class RoutePolicies implements OnModuleInit {
  private readonly compiled = new Map<object, Map<object, RoutePolicy>>();
  private readonly compiledWithOrg = new Map<object, Map<object, RoutePolicy>>();

  constructor(
    private readonly routes: RouteTable,
    private readonly catalog: Catalog,
    private readonly config: Config,
    private readonly modules: ModulesContainer,
  ) {}

  onModuleInit(): void {
    const resolvers = resolversIn(this.modules).map((one) => ({ ...one, method: 'Resolver', path: one.name }));
    this.refuseUnguarded(resolvers);
    const faults = [...this.routes.all(), ...resolvers].flatMap(({ method, path, controller, handler }) => {
      try {
        this.of(controller, handler);
        return [];
      } catch (error) {
        if (!(error instanceof PlangateError)) throw error;
        const { auth, requires } = declaredPolicyOf(controller, handler);
        return [
          `${method} ${path} (${controller.name}) declares ${JSON.stringify({ auth, ...requires })}, but its ${error.message}`,
        ];
      }
    });
    if (faults.length > 0)
      throw new SetupError('Some route decorators do not fit the plan catalog. Change them, or the catalog:', faults);
  }

  /** `hasOrgParam` is what the request shows: a host's global prefix may bring an `:org` that no route declares. */
  of(controller: object, handler: object, hasOrgParam = false): RoutePolicy {
    const compiled = hasOrgParam ? this.compiledWithOrg : this.compiled;
    const known = compiled.get(controller)?.get(handler);
    if (known) return known;
    const policy = this.compile(controller, handler, hasOrgParam);
    compiled.set(controller, (compiled.get(controller) ?? new Map<object, RoutePolicy>()).set(handler, policy));
    return policy;
  }

  private refuseUnguarded(resolvers: Resolver[]): void {
    if (guardsFieldResolvers(this.modules)) return;
    const unguarded = resolvers.filter(
      ({ handler }) => isFieldResolver(handler) && needsCaller(declaredPolicyOf(Object, handler)),
    );
    if (unguarded.length === 0) return;
    throw new SetupError(
      "Nest would skip these field resolvers' decorators. Give GraphQLModule fieldResolverEnhancers: ['guards', 'interceptors'].",
      unguarded.map(({ controller, name }) => `${controller.name}.${name}`),
    );
  }

  private compile(controller: object, handler: object, hasOrgParam: boolean): RoutePolicy {
    const declared = declaredPolicyOf(controller, handler);
    const paths = isResolver(handler)
      ? [`/${(controller as Type).name}/${(handler as Function).name}`]
      : this.routes.pathsOf(controller, handler);
    const path = paths[0] ?? '/';
    const auth = this.authOf(declared, controller, handler);
    const requires = declared.requires ?? {};
    const { cost, claims = [], withinLimits = [] } = requires;
    this.check(requires);

    const orgInPath = hasOrgParam || paths.some((each) => /:org\b/.test(each));
    const concernsOrg = orgInPath || Boolean(declared.requires ?? declared.readsOrg);
    const needsMember = concernsOrg && (auth === 'caller' || auth === 'session');
    const sold = requires.featuresIfSold?.filter((feature) => this.catalog.features.has(feature)) ?? [];
    const asked = {
      ...requires,
      features: [...(requires.features ?? []), ...sold],
      spends: !!cost,
      claims: claims.length > 0,
    };
    const label = path.split('/').findLast((segment) => /^[^:*{}]+$/.test(segment)) ?? null;
    const usage =
      (cost ? USAGE.charge : USAGE.none) | (claims.length + withinLimits.length > 0 ? USAGE.resources : USAGE.none);
    return {
      auth,
      admitsForeign: declared.admitsForeign ?? false,
      service: declared.service ?? { role: 'admin' },
      impersonation: impersonationOf(declared, controller),
      turnedOff: this.isTurnedOff(controller, path),
      demands: needsMember ? demandsOf(this.catalog, asked, label) : undefined,
      findsOrg: concernsOrg,
      loadsUsage: (request) => usage | (declared.loadsUsage?.(request) ?? USAGE.none),
      waivesSignInRules: declared.waivesSignInRules,
      withinLimits: withinLimits.map((id) => this.catalog.resource(id)),
      claims,
      cost,
      path,
    };
  }

  private authOf(declared: DeclaredPolicy, controller: object, handler: object): AuthMode {
    const { auth, requires } = declared;
    if (requires) return auth === 'session' ? auth : 'caller';
    if (auth) return auth;
    if (Reflect.hasMetadata(OWN_CONTROLLER, controller)) return 'session';
    const { requireAuth, graphqlRequireAuth } = this.config;
    const isClosed = isResolver(handler) ? graphqlRequireAuth && !isFieldResolver(handler) : requireAuth;
    return isClosed || needsCaller(declared) ? 'caller' : 'public';
  }

  private isTurnedOff(controller: object, path: string): boolean {
    const { ownSignIn, apiPrefix } = this.config;
    if (ownSignIn || !Reflect.hasMetadata(OWN_CONTROLLER, controller)) return false;
    return SIGN_IN_ROUTE.test(apiPrefix ? path.slice(apiPrefix.length + 1) : path);
  }

  private check({ cost, claims = [] }: Requirements): void {
    if (cost) this.catalog.meter(cost.meter);
    if (cost && typeof cost.amount !== 'function') this.catalog.costOf(amountOrUsage(cost.amount, cost.meter));
    for (const { ttlSeconds } of [cost ?? {}, ...claims]) checkHoldSeconds(ttlSeconds);
    if (claims.some(({ resource }) => this.catalog.resource(resource).builtIn)) {
      throw invalidField('resource', 'is one that Plangate counts itself; use @WithinLimit for it');
    }
  }
}
