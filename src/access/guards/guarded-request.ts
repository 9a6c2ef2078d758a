import type { ExecutionContext } from '@nestjs/common';
import { invalidField, PlangateError } from '../../common/index.js';
import type { Clients, HttpRequest } from '../../http/index.js';
import {
  stateIn,
  type AuthenticatedUser,
  type CurrentOrganization,
  type FromRequest,
  type RequestState,
  type ServiceCall,
} from '../../policy/index.js';
import type { Caller, Member } from '../caller.js';
import type { RoutePolicy } from '../route-policies.js';
import type { RequestReservation } from '../reservations/request-reservation.js';

export enum Stage {
  Auth,
  OrgRoles,
  Plan,
  Credit,
}

/** One request on its way through the guards. */
export class GuardedRequest implements RequestState {
  caller: Caller | undefined;
  reservation: RequestReservation | undefined;
  serviceCall: ServiceCall | undefined;
  reached = Stage.Auth;

  constructor(
    readonly request: HttpRequest,
    readonly policy: RoutePolicy,
    readonly clients: Clients,
  ) {}

  /** The request, if this is the first time that it meets the guard: naming one in `@UseGuards` runs it again. */
  static entering(context: ExecutionContext, stage: Stage): GuardedRequest | undefined {
    const guarded = stateIn<GuardedRequest>(context);
    if (!guarded || guarded.reached >= stage) return undefined;
    guarded.reached = stage;
    return guarded;
  }

  get user(): AuthenticatedUser | undefined {
    return this.caller?.user;
  }

  get member(): Member | undefined {
    return this.caller?.member;
  }

  get org(): CurrentOrganization | undefined {
    return this.member?.org;
  }

  get scopes(): readonly string[] | null | undefined {
    return this.caller?.facts.credential.scopes;
  }

  get boundOrgId(): string | null | undefined {
    return this.caller?.facts.credential.orgId;
  }

  get foreign(): RequestState['foreign'] {
    return this.caller?.facts.foreign;
  }

  /** Calls a decorator's function. It sees an unvalidated request, so tripping over a missing field is the caller's fault. */
  async evaluate(field: string, read: FromRequest<unknown>): Promise<unknown> {
    try {
      return await read(this.request);
    } catch (error) {
      if (error instanceof PlangateError || !(error instanceof TypeError)) throw error;
      throw invalidField(field, 'cannot be worked out from this request; check its body');
    }
  }
}
