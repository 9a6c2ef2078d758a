import { Injectable } from '@nestjs/common';
import { TOTP } from 'otpauth';
import { toDataURL } from 'qrcode';
import { Audit, type AuditEvent } from '../../audit/index.js';
import { PlangateError } from '../../common/index.js';
import { Config } from '../../config/index.js';
import type { ClientInfo } from '../../http/index.js';
import type { AuthenticatedUser } from '../../policy/index.js';
import { Database, type Transaction } from '../../database/index.js';
import { defineMail, Mailer } from '../../mail/index.js';
import { Sessions } from '../../sessions/index.js';
import { OneUseTokens, Users, type User } from '../../users/index.js';
import {
  challengeOver,
  Reauthentication,
  SignIns,
  TWO_FACTOR_CHALLENGE,
  type Claimant,
  type SignedInView,
} from '../sign-in/index.js';
import { SecondFactors } from './second-factors.js';
import type { ChallengeBody, TwoFactorSetupView, TwoFactorStatusView } from './two-factor.dto.js';

const SUBJECTS = {
  enabled: 'Two-factor authentication was turned on',
  disabled: 'Two-factor authentication was turned off',
  'backup-codes-replaced': 'Your backup codes were replaced',
};

type Change = keyof typeof SUBJECTS;
type Cause = Pick<AuditEvent, 'actor' | 'ip'>;

const twoFactorChanged = defineMail('two-factor-changed', ({ change }: { change: Change }) => ({
  subject: SUBJECTS[change],
  paragraphs: [`${SUBJECTS[change]} for your account.`],
  footer: 'If this was not you, reset your password and contact support.',
}));

function requireOn({ twoFactorEnabled }: User): void {
  if (!twoFactorEnabled) throw new PlangateError('Conflict', 'Two-factor authentication is off. Turn it on first.');
}

function requireOff({ twoFactorEnabled }: User): void {
  if (!twoFactorEnabled) return;
  throw new PlangateError('Conflict', 'Two-factor authentication is already on. Turn it off to set up another app.');
}

@Injectable()
export class TwoFactor {
  constructor(
    private readonly database: Database,
    private readonly users: Users,
    private readonly sessions: Sessions,
    private readonly factors: SecondFactors,
    private readonly tokens: OneUseTokens,
    private readonly reauthentication: Reauthentication,
    private readonly signIns: SignIns,
    private readonly mailer: Mailer,
    private readonly audit: Audit,
    private readonly config: Config,
  ) {}

  async status(userId: string): Promise<TwoFactorStatusView> {
    const { twoFactorEnabled: enabled } = await this.users.get(this.database.manager, userId);
    return { enabled, backupCodesLeft: enabled ? await this.factors.backupCodesLeft(userId) : 0 };
  }

  /** Signing in stays as it is until `enable` has seen a code. */
  async setUp(claimant: Claimant): Promise<TwoFactorSetupView> {
    const confirmed = await this.reauthentication.confirm(claimant);
    const { secret, backupCodes } = await confirmed(async (tx, user) => {
      requireOff(user);
      await this.reauthentication.permitFactorChange(tx, claimant.caller);
      return {
        secret: await this.factors.create(tx, user.id),
        backupCodes: await this.factors.replaceBackupCodes(tx, user.id),
      };
    });
    const otpauthUrl = new TOTP({ issuer: this.config.appName, label: claimant.caller.email, secret }).toString();
    return { secret: secret.base32, otpauthUrl, qrCode: await toDataURL(otpauthUrl), backupCodes };
  }

  async enable(caller: AuthenticatedUser, code: string, client: ClientInfo): Promise<void> {
    // A backup code would not show that the app has the secret.
    const spendCode = await this.factors.check(caller.id, code, client, { appOnly: true });
    await this.reauthentication.whileSignedIn(caller, async (tx, user) => {
      requireOff(user);
      await this.reauthentication.permitFactorChange(tx, caller);
      await spendCode(tx);
      await this.users.update(tx, user.id, { twoFactorEnabled: true });
      await this.sessions.noteEnrolment(tx, user.id, caller.sessionId);
      await this.announce(tx, user, 'enabled', { ip: client.ip });
    });
  }

  async challenge({ challengeToken, code }: ChallengeBody, client: ClientInfo): Promise<SignedInView> {
    const userId = (await this.tokens.attempt(TWO_FACTOR_CHALLENGE, challengeToken))?.userId;
    if (!userId) throw challengeOver();
    return this.signIns.resume(challengeToken, client, await this.factors.check(userId, code, client));
  }

  replaceBackupCodes(claimant: Claimant, code: string): Promise<string[]> {
    return this.withBothFactors(claimant, code, async (tx, user) => {
      await this.announce(tx, user, 'backup-codes-replaced', { ip: claimant.client.ip });
      return this.factors.replaceBackupCodes(tx, user.id);
    });
  }

  disable(claimant: Claimant, code: string): Promise<void> {
    return this.withBothFactors(claimant, code, (tx, user) => this.turnOff(tx, user, { ip: claimant.client.ip }));
  }

  /** Asks for no proof. `user` is locked. */
  async turnOff(tx: Transaction, user: User, cause: Cause): Promise<void> {
    if (!user.twoFactorEnabled) return;
    await this.factors.remove(tx, user.id);
    await this.tokens.revoke(tx, user.id, [TWO_FACTOR_CHALLENGE]);
    await this.users.update(tx, user.id, { twoFactorEnabled: false });
    await this.announce(tx, user, 'disabled', cause);
  }

  private async withBothFactors<T>(
    claimant: Claimant,
    code: string,
    change: (tx: Transaction, user: User) => Promise<T>,
  ): Promise<T> {
    const confirmed = await this.reauthentication.confirm(claimant);
    requireOn(await this.users.get(this.database.manager, claimant.caller.id));
    const spendCode = await this.factors.check(claimant.caller.id, code, claimant.client);
    return confirmed(async (tx, user) => {
      await spendCode(tx);
      return change(tx, user);
    });
  }

  private async announce(tx: Transaction, user: User, change: Change, cause: Cause): Promise<void> {
    await this.audit.record(tx, { action: `two-factor.${change}`, userId: user.id, ...cause });
    await this.mailer.send(tx, twoFactorChanged, user.email, { change });
  }
}
