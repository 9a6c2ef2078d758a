import { Injectable } from '@nestjs/common';
import { Clock, isLocal, PlangateError } from '../common/index.js';
import { Config } from '../config/index.js';
import { Database, firstRow } from '../database/index.js';
import type { OperatorRole, ServiceCaller } from '../policy/index.js';
import { AccessTokens, isSocketToken, type AccessClaims } from '../sessions/index.js';
import { Operator } from './operator.entity.js';
import { PASSED_SECOND_FACTOR } from './second-factor.js';

const OPERATOR_OF_SESSION = `
  select u.id, u.email, o.role, u.email_verified as verified, u.disabled_at is not null as disabled,
    u.two_factor_enabled as "twoFactorEnabled", ${PASSED_SECOND_FACTOR} as "passedSecondFactor"
  from plangate.sessions s
  join plangate.operators o on o.user_id = s.user_id
  join plangate.users u on u.id = s.user_id
  where s.id = $1 and s.user_id = $2 and s.expires_at > $3 and s.impersonator_id is null`;

interface OperatorRow {
  id: string;
  email: string;
  role: OperatorRole;
  verified: boolean;
  disabled: boolean;
  twoFactorEnabled: boolean;
  passedSecondFactor: boolean;
}

/** Asks the database on every request, so a lost role or second factor holds at once. */
@Injectable()
export class OperatorLookup {
  private readonly inDevelopment: boolean;

  constructor(
    private readonly database: Database,
    private readonly accessTokens: AccessTokens,
    private readonly clock: Clock,
    private readonly config: Config,
  ) {
    this.inDevelopment = !config.production && isLocal(config.publicUrl);
  }

  /** `undefined` unless it is an operator's access token. Throws what the operator must put right first. */
  async find(token: string): Promise<ServiceCaller | undefined> {
    const claims = await this.claimsOf(token);
    if (!claims || isSocketToken(claims, this.config.accessTokenTtl)) return undefined;
    const values = [claims.sid, claims.sub, this.clock.now()];
    const found = await firstRow<OperatorRow>(this.database.manager, OPERATOR_OF_SESSION, values);
    if (!found) return undefined;
    const { id, email, role, verified, disabled, twoFactorEnabled, passedSecondFactor } = found;
    if (disabled) throw new PlangateError('AccountDisabled', 'This account is disabled. Ask an admin.');
    if (!verified) throw new PlangateError('EmailNotVerified', 'An operator needs a verified address. Confirm yours.');
    if (!passedSecondFactor && !this.inDevelopment) {
      const message = twoFactorEnabled
        ? 'This session began before two-factor was turned on. Sign in again.'
        : 'An operator needs a second factor. Turn two-factor on, or sign in with a passkey.';
      throw new PlangateError('TwoFactorSetupRequired', message);
    }
    return { kind: 'operator', id, email, role };
  }

  /** Whether a backend got this token for an operator's WebSocket. */
  async isOfSocket(token: string): Promise<boolean> {
    const claims = await this.claimsOf(token);
    if (!claims || !isSocketToken(claims, this.config.accessTokenTtl)) return false;
    return this.database.manager.existsBy(Operator, { userId: claims.sub });
  }

  private claimsOf(token: string): Promise<AccessClaims | undefined> {
    return this.accessTokens.verify(token).catch((error: unknown) => {
      if (error instanceof PlangateError && error.code === 'Unauthorized') return undefined;
      throw error;
    });
  }
}
