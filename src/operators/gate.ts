import { Injectable } from '@nestjs/common';
import { Audit, type AuditEvent, type Behalf } from '../audit/index.js';
import { isRecord, PlangateError } from '../common/index.js';
import { Config } from '../config/index.js';
import { Database } from '../database/index.js';
import { bearerTokenOf, isStorableText, type HttpRequest } from '../http/index.js';
import {
  reaches,
  type ServiceAccess,
  type ServiceCall,
  type ServiceCaller,
  type ServiceGate,
} from '../policy/index.js';
import { sameSecret } from '../secrets/index.js';
import { invalidServiceKey, outOfReach } from './authority.js';
import { KeyLookup } from './keys/key-lookup.js';
import { SERVICE_KEY_PREFIX } from './keys/service-key.entity.js';
import { OperatorLookup } from './operator-lookup.js';
import { Operator } from './operator.entity.js';

const MASTER: ServiceCaller = { kind: 'master' };
const LONGEST_REASON = 500;
const ACCOUNT_ROUTE = /\/service\/users\/:(\w+)/;

/** Any write may give one. An unusable one is ignored, as an unknown field is. */
function reasonOf({ body, query }: HttpRequest): string | undefined {
  const given = (isRecord(body) ? body.reason : undefined) ?? query.reason;
  return (isStorableText(given) && Array.from(given.trim()).slice(0, LONGEST_REASON).join('')) || undefined;
}

function behalfOf(caller: ServiceCaller, request: HttpRequest): Behalf {
  const reason = reasonOf(request);
  if (caller.kind === 'operator') return { actor: caller.id, details: { operatorRole: caller.role, reason } };
  return { actor: 'operator', details: { serviceKeyId: caller.kind === 'key' ? caller.id : undefined, reason } };
}

/** Stands for a write that recorded nothing more telling. */
function callEvent({ method, params }: HttpRequest, path: string): AuditEvent {
  const named = Object.fromEntries(Object.entries(params).filter(([, value]) => isStorableText(value)));
  return { action: 'service.called', actor: 'operator', details: { route: `${method} ${path}`, params: named } };
}

@Injectable()
export class Gate implements ServiceGate {
  constructor(
    private readonly keys: KeyLookup,
    private readonly operators: OperatorLookup,
    private readonly database: Database,
    private readonly audit: Audit,
    private readonly config: Config,
  ) {}

  async identify(request: Pick<HttpRequest, 'headers'>): Promise<ServiceCaller> {
    const token = bearerTokenOf(request);
    if (!token) throw invalidServiceKey();
    if (this.config.serviceKey && sameSecret(token, this.config.serviceKey)) return MASTER;
    const caller = await (token.startsWith(SERVICE_KEY_PREFIX) ? this.keys : this.operators).find(token);
    if (!caller) throw invalidServiceKey();
    return caller;
  }

  async admit(request: HttpRequest, { path, service }: { path: string; service: ServiceAccess }): Promise<ServiceCall> {
    const caller = await this.identify(request);
    if (!reaches(caller, service)) throw outOfReach(caller, service);
    const unattended: ServiceCall = { caller, attend: (handler) => handler() };
    if (request.method === 'GET' || request.method === 'HEAD') return unattended;

    if (service.scope === 'usage') {
      // These routes have no interceptor. A backend's calls are on record in the ledger, and a person's here.
      if (caller.kind === 'operator') await this.attend(caller, request, path, () => Promise.resolve());
      return unattended;
    }
    await this.shieldOperators(caller, request, path);
    let attending = false;
    return {
      caller,
      attend: (handler) => {
        // A route meets the interceptor twice where its controller declares a policy too.
        if (attending) return handler();
        attending = true;
        return this.attend(caller, request, path, handler);
      },
    };
  }

  async shieldSignIn(request: Pick<HttpRequest, 'headers'>): Promise<void> {
    if (!(await this.operators.isOfSocket(bearerTokenOf(request) ?? ''))) return;
    throw new PlangateError(
      'Forbidden',
      "A WebSocket's token cannot do this for an operator. They must do it themselves.",
    );
  }

  private attend<T>(caller: ServiceCaller, request: HttpRequest, path: string, handler: () => Promise<T>): Promise<T> {
    return this.audit.onBehalf(behalfOf(caller, request), async (hasRecorded) => {
      const answer = await handler();
      if (!hasRecorded()) await this.audit.record(this.database.manager, callEvent(request, path));
      return answer;
    });
  }

  /** Whoever could reset an operator's password or second factor could rise to that operator's role. */
  private async shieldOperators(caller: ServiceCaller, request: HttpRequest, path: string): Promise<void> {
    const userId = request.params[ACCOUNT_ROUTE.exec(path)?.[1] ?? ''];
    if (!isStorableText(userId) || reaches(caller, { role: 'admin' })) return;
    if (!(await this.database.manager.existsBy(Operator, { userId }))) return;
    throw new PlangateError('Forbidden', "This is an operator's account. Only an admin or SERVICE_KEY may change it.");
  }
}
