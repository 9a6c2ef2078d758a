import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { PlangateError, rethrowOutage } from '../../common/index.js';
import { bearerTokenOf, Clients, headerOf, type HttpRequest } from '../../http/index.js';
import { carrierOf, declaredPolicyOf, ServiceGate, setState, stateOf } from '../../policy/index.js';
import { Authenticator } from '../authenticator.js';
import { resolverRequest } from '../graphql/resolver-request.js';
import type { Caller } from '../caller.js';
import { RoutePolicies } from '../route-policies.js';
import { GuardedRequest } from './guarded-request.js';

/** The first guard: who is calling? It also loads all that the other three decide on. */
@Injectable()
export class AuthGuard implements CanActivate {
  /** @internal */
  constructor(
    private readonly policies: RoutePolicies,
    private readonly authenticator: Authenticator,
    private readonly clients: Clients,
    private readonly serviceGate: ServiceGate,
  ) {}

  canActivate(context: ExecutionContext): boolean | Promise<boolean> {
    const carrier = carrierOf(context);
    if (!carrier) return admitsOtherTransport(context);
    if (stateOf(carrier)) return true;
    const request = context.getType() === 'http' ? (carrier as HttpRequest) : resolverRequest(context);

    const guarded = new GuardedRequest(
      request,
      this.policies.of(context.getClass(), context.getHandler(), request.params.org !== undefined),
      this.clients,
    );
    setState(carrier, guarded);
    if (guarded.policy.turnedOff)
      throw new PlangateError('NotFound', "This sign-in is off. Use the application's own.");
    if (guarded.policy.auth === 'public') return true;
    if (guarded.policy.auth === 'service') return this.admitService(guarded);
    return this.admitCaller(guarded, context);
  }

  private async admitService(guarded: GuardedRequest): Promise<boolean> {
    try {
      guarded.serviceCall = await this.serviceGate.admit(guarded.request, guarded.policy);
    } catch (error) {
      rethrowOutage(error);
    }
    return true;
  }

  private async admitCaller(guarded: GuardedRequest, context: ExecutionContext): Promise<boolean> {
    const { request, policy } = guarded;
    const wanted = policy.findsOrg
      ? {
          named: request.params.org ?? (headerOf(request, 'x-org') || undefined),
          usage: policy.loadsUsage(request),
        }
      : undefined;
    try {
      const caller = await this.authenticator.authenticate(bearerTokenOf(request), wanted, { request, context });
      requireCredentialFor(guarded, caller);
      if (caller.user.impersonatorId) requireOpenToImpersonation(guarded);
      if (changesSignIn(guarded)) await this.serviceGate.shieldSignIn(request);
      guarded.caller = caller;
      const holder = request as { user?: unknown };
      // The host's handlers go on seeing the user that its own sign-in gave them.
      if (!caller.facts.foreign || !holder.user) holder.user = caller.user;
    } catch (error) {
      if (policy.auth !== 'optional' || !(error instanceof PlangateError)) rethrowOutage(error);
    }
    return true;
  }
}

/** A WebSocket's or a microservice's message is not an HTTP route. One with a decorator is refused rather than left unchecked. */
function admitsOtherTransport(context: ExecutionContext): boolean {
  const { requires, impersonation } = declaredPolicyOf(context.getClass(), context.getHandler());
  return requires === undefined && impersonation !== false;
}

function requireCredentialFor({ request, policy }: GuardedRequest, { user: { sessionId }, facts }: Caller): void {
  if (facts.foreign) {
    if (policy.auth !== 'session' || policy.admitsForeign) return;
    throw new PlangateError(
      'SessionRequired',
      'This belongs to another sign-in than yours. Do it where you signed in.',
    );
  }
  if ((headerOf(request, 'x-session-id') ?? sessionId) !== sessionId) {
    throw new PlangateError('Unauthorized', 'X-Session-Id does not belong to this token. Sign in again.');
  }
  if (policy.auth === 'session' && sessionId === null) {
    throw new PlangateError('SessionRequired', 'An API key cannot do this. Sign in, and send an access token.');
  }
}

/** What only the user may do, in a session of their own, such as approving another session, or adding a passkey. */
function changesSignIn({ request, policy }: GuardedRequest): boolean {
  return policy.auth === 'session' && request.method !== 'GET' && policy.impersonation !== 'all';
}

function requireOpenToImpersonation({ request: { method }, policy: { impersonation } }: GuardedRequest): void {
  if (impersonation === 'all' || (impersonation === 'reads' && (method === 'GET' || method === 'HEAD'))) return;
  throw new PlangateError('Forbidden', 'This cannot be done while impersonating. The user must do it themselves.');
}
