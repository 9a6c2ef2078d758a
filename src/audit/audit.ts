import { Injectable } from '@nestjs/common';
import { Clock } from '../common/index.js';
import type { AuthenticatedUser } from '../policy/index.js';
import { columnsOf, type Transaction, type Write } from '../database/index.js';
import type { AuditAction } from './actions.js';
import { Errands, type Behalf } from './behalf.js';

/** Who did something: a signed-in caller, the operator (service API or CLI), or Plangate itself. */
export type Actor = Pick<AuthenticatedUser, 'id' | 'apiKeyId' | 'impersonatorId'> | 'operator' | 'system';

export interface AuditEvent {
  action: AuditAction;
  /** Default: the user whom it concerns. */
  actor?: Actor;
  /** The account that it concerns. Default: the actor's. */
  userId?: string;
  orgId?: string;
  targetId?: string;
  ip?: string;
  /** Never a secret. */
  details?: Record<string, unknown>;
}

@Injectable()
export class Audit {
  private readonly errands = new Errands();

  constructor(private readonly clock: Clock) {}

  /** What `work` records with the actor `operator` goes under that operator or key. */
  onBehalf<T>(behalf: Behalf, work: (hasRecorded: () => boolean) => Promise<T>): Promise<T> {
    return this.errands.run(behalf, work);
  }

  /** Writes security events in the transaction that causes them. */
  async record(tx: Transaction, ...events: AuditEvent[]): Promise<void> {
    if (events.length > 0) await tx.query(...this.recording(...events));
  }

  /** The same, for `writeTogether`. */
  recording(...events: AuditEvent[]): Write {
    const entries = events.map(({ action, orgId, targetId, ip, ...event }) => {
      const caller = typeof event.actor === 'object' ? event.actor : undefined;
      const userId = event.userId ?? caller?.id;
      const behalf = event.actor === 'operator' ? this.errands.claim() : undefined;
      const actor = behalf?.actor ?? caller?.id ?? event.actor ?? userId ?? 'system';
      const details = {
        ...behalf?.details,
        ...event.details,
        apiKeyId: caller?.apiKeyId ?? undefined,
        impersonatorId: caller?.impersonatorId,
      };
      return [action, userId, orgId, actor, targetId, ip, JSON.stringify(details)];
    });
    return [
      `insert into plangate.audit_log (action, user_id, org_id, actor, target_id, ip_address, details, created_at)
       select *, $8 from unnest($1::text[], $2::text[], $3::text[], $4::text[], $5::text[], $6::text[], $7::jsonb[])`,
      [...columnsOf(entries), this.clock.now()],
    ];
  }
}
