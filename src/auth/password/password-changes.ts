import { Injectable } from '@nestjs/common';
import { Audit } from '../../audit/index.js';
import { MINUTE } from '../../common/index.js';
import { Links, type ClientInfo } from '../../http/index.js';
import type { AuthenticatedUser } from '../../policy/index.js';
import { Database, type Transaction } from '../../database/index.js';
import { Mailer } from '../../mail/index.js';
import { Sessions } from '../../sessions/index.js';
import { defineToken, invalidToken, OneUseTokens, PasswordHasher, Users, type User } from '../../users/index.js';
import { OWN_ADDRESS } from '../mail-flows/confirmations.js';
import { MailRequests } from '../mail-flows/mail-requests.js';
import { AddressProofs, Lockouts, Reauthentication } from '../sign-in/index.js';
import { passwordChanged, passwordReset } from './mails.js';
import { PasswordPolicy } from './password-policy.js';
import type { ChangePasswordBody, ResetPasswordBody } from './password.dto.js';

const RESET = defineToken('password-reset', 10 * MINUTE);

/** A new password, for whoever knows the old one or holds a link from the account's mailbox. */
@Injectable()
export class PasswordChanges {
  constructor(
    private readonly database: Database,
    private readonly users: Users,
    private readonly hasher: PasswordHasher,
    private readonly policy: PasswordPolicy,
    private readonly tokens: OneUseTokens,
    private readonly sessions: Sessions,
    private readonly reauthentication: Reauthentication,
    private readonly proofs: AddressProofs,
    private readonly lockouts: Lockouts,
    private readonly mailer: Mailer,
    private readonly links: Links,
    private readonly audit: Audit,
    requests: MailRequests,
  ) {
    requests.handle('password-reset', (tx, user, ip) => this.sendResetLink(tx, user, ip));
  }

  async change(caller: AuthenticatedUser, body: ChangePasswordBody, client: ClientInfo): Promise<void> {
    await this.policy.check(body.newPassword, 'newPassword', body.confirmPassword);
    const claimant = { caller, client, password: body.currentPassword, field: 'currentPassword' };
    const confirmed = await this.reauthentication.confirm(claimant);
    const passwordHash = await this.hasher.hash(body.newPassword);
    await confirmed(async (tx, user) => {
      await this.replace(tx, user, passwordHash, caller.sessionId);
      await this.audit.record(tx, { action: 'user.password-changed', userId: user.id, ip: client.ip });
    });
  }

  async reset({ token, newPassword, confirmPassword }: ResetPasswordBody, client: ClientInfo): Promise<void> {
    await this.policy.check(newPassword, 'newPassword', confirmPassword);
    // So that a made-up token costs no hash.
    if (!(await this.tokens.peek(this.database.manager, RESET, token))) throw invalidToken();
    const passwordHash = await this.hasher.hash(newPassword);
    await this.database.transaction(async (tx) => {
      const { user } = await this.tokens.redeem(tx, RESET, token);
      await this.proofs.accept(tx, user, 'password-reset');
      await this.replace(tx, user, passwordHash);
      await this.audit.record(tx, { action: 'user.password-reset', userId: user.id, ip: client.ip });
    });
  }

  private async sendResetLink(tx: Transaction, { id: userId, email }: User, ip: string): Promise<void> {
    const token = await this.tokens.issue(tx, RESET, { userId, payload: undefined });
    await this.mailer.send(tx, passwordReset, email, { url: this.links.app('/reset-password', { token }) });
    await this.audit.record(tx, { action: 'user.password-reset-requested', userId, ip });
  }

  private async replace(tx: Transaction, user: User, passwordHash: string, keptSession?: string | null): Promise<void> {
    await this.users.update(tx, user.id, { passwordHash });
    await this.sessions.endAll(tx, user.id, keptSession);
    // Whatever was begun with the old password ends with it: challenges, links, a change of address.
    await this.tokens.revokeAll(tx, user.id, [OWN_ADDRESS.link, OWN_ADDRESS.code]);
    await this.lockouts.clear(tx, { factor: 'password', subject: user.email });
    await this.mailer.send(tx, passwordChanged, user.email, { url: this.links.app('/forgot-password') });
  }
}
