import { Injectable } from '@nestjs/common';
import { PlangateError } from '../common/index.js';
import { Events, firstRow } from '../database/index.js';
import { PASSED_SECOND_FACTOR } from './second-factor.js';

const BYPASSED_FACTOR = `
  select u.two_factor_enabled as "twoFactorEnabled"
  from plangate.operators o join plangate.users u on u.id = o.user_id
  where u.id = $1 and (u.two_factor_enabled or exists (select from plangate.passkeys where user_id = u.id))
    and not exists (select from plangate.sessions s where s.id = $2 and ${PASSED_SECOND_FACTOR})`;

/** Once an operator has a second factor, their password or mailbox must not be enough to get another. */
@Injectable()
export class FactorShield {
  constructor(events: Events) {
    events.during('user.factors-changing', async (tx, { userId, sessionId }) => {
      const bypassed = await firstRow<{ twoFactorEnabled: boolean }>(tx, BYPASSED_FACTOR, [userId, sessionId]);
      if (!bypassed) return;
      const factor = bypassed.twoFactorEnabled ? 'two-factor code' : 'passkey';
      throw new PlangateError(
        'Forbidden',
        `An operator must sign in with their ${factor} to change this. If it is lost, have your role removed first.`,
      );
    });
  }
}
