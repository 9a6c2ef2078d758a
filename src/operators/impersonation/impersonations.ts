import { Injectable } from '@nestjs/common';
import { Audit } from '../../audit/index.js';
import { Clock, later, PlangateError, SECOND } from '../../common/index.js';
import { Config } from '../../config/index.js';
import { Database, rows, type Transaction } from '../../database/index.js';
import { Links } from '../../http/index.js';
import type { ServiceCaller } from '../../policy/index.js';
import { Sessions } from '../../sessions/index.js';
import { Users, userView } from '../../users/index.js';
import { invalidServiceKey, noLaterThan } from '../authority.js';
import type { ImpersonationView } from './impersonation.dto.js';
import { Operator } from '../operator.entity.js';

/** Locks the caller's authority, so that whoever takes it away waits, and then finds the new session to end. */
const STILL_ALLOWED = {
  key: 'select from plangate.service_keys where id = $1 for share',
  operator: `
    select from plangate.operators o join plangate.users u on u.id = o.user_id
    where o.user_id = $1 and o.role <> 'viewer' and u.disabled_at is null for share of u, o`,
};

@Injectable()
export class Impersonations {
  constructor(
    private readonly database: Database,
    private readonly users: Users,
    private readonly sessions: Sessions,
    private readonly audit: Audit,
    private readonly links: Links,
    private readonly config: Config,
    private readonly clock: Clock,
  ) {}

  start(caller: ServiceCaller, userId: string, reason: string): Promise<ImpersonationView> {
    return this.database.transaction(async (tx) => {
      const user = await this.users.lockOrNotFound(tx, userId);
      if (await tx.existsBy(Operator, { userId })) {
        throw new PlangateError('Forbidden', "Nobody may enter an operator's account.");
      }
      if (user.disabledAt) throw new PlangateError('AccountDisabled', 'This account is disabled. Enable it first.');
      const impersonatorId = await this.holdAuthority(tx, caller);
      const expiresAt = noLaterThan(caller, later(this.clock.now(), this.config.impersonationTtl * SECOND));
      const tokens = await this.sessions.impersonate(tx, userId, impersonatorId, expiresAt);

      const details = { reason, expiresAt };
      const event = {
        action: 'user.impersonated',
        actor: 'operator',
        userId,
        targetId: tokens.sessionId,
        details,
      } as const;
      const entered = await rows<{ orgId: string }>(
        tx,
        'select org_id as "orgId" from plangate.memberships where user_id = $1',
        [userId],
      );
      // The session also opens the user's organisations, so each of their logs says so too.
      await this.audit.record(tx, event, ...entered.map(({ orgId }) => ({ ...event, orgId, targetId: userId })));
      const url = `${this.links.app('/auth/impersonate')}#token=${tokens.refreshToken}`;
      return { ...tokens, user: userView(user), expiresAt, url };
    });
  }

  private async holdAuthority(tx: Transaction, caller: ServiceCaller): Promise<string> {
    if (caller.kind === 'master') return 'operator';
    if ((await rows(tx, STILL_ALLOWED[caller.kind], [caller.id])).length === 0) throw invalidServiceKey();
    return caller.id;
  }
}
