import { Injectable } from '@nestjs/common';
import { Erasure } from '../../accounts/index.js';
import { Audit, type AuditAction } from '../../audit/index.js';
import { Clock, defaultNameOf, RefusesInOutage } from '../../common/index.js';
import { isStorableText, parseInput, type Page } from '../../http/index.js';
import { Database, type Transaction } from '../../database/index.js';
import { Sessions } from '../../sessions/index.js';
import { OneUseTokens, PasswordHasher, User, Users } from '../../users/index.js';
import { Lockouts, PasswordPolicy, TwoFactor } from '../../auth/index.js';
import type { Filter, Given } from '../host-input.js';
import {
  CreateUserBody,
  operatorView,
  UpdateUserBody,
  UsersQuery,
  type OperatorUserView,
} from './operator-users.dto.js';

/**
 * Every account, for the host's code, the service API and the command line. An unknown id is `NotFound`.
 *
 * @example
 * const user = await users.create({ email: 'ada@example.com', externalId: '42', metadata: { crm: 'A-7' } });
 */
@Injectable()
@RefusesInOutage()
export class OperatorUsers {
  /** @internal */
  constructor(
    private readonly database: Database,
    private readonly users: Users,
    private readonly sessions: Sessions,
    private readonly tokens: OneUseTokens,
    private readonly lockouts: Lockouts,
    private readonly twoFactor: TwoFactor,
    private readonly policy: PasswordPolicy,
    private readonly hasher: PasswordHasher,
    private readonly erasure: Erasure,
    private readonly audit: Audit,
    private readonly clock: Clock,
  ) {}

  /** Newest first. */
  async list(filter: Filter<UsersQuery> = {}): Promise<Page<OperatorUserView>> {
    const query = parseInput(UsersQuery, filter);
    const { email, search, externalId } = query;
    const before = query.position();
    const found = this.database.manager.createQueryBuilder(User, 'u');
    if (before) found.andWhere('u.id < :before', { before });
    if (email) found.andWhere('u.email = :email', { email });
    if (externalId) found.andWhere('u.externalId = :externalId', { externalId });
    if (search)
      found.andWhere("strpos(lower(concat_ws(' ', u.email, u.name, u.username)), lower(:search)) > 0", { search });
    const users = await found
      .orderBy('u.id', 'DESC')
      .limit(query.limit + 1)
      .getMany();
    return query.pageOf(users.map(operatorView), ({ id }) => id);
  }

  async get(id: string): Promise<OperatorUserView> {
    return operatorView(await this.users.getOrNotFound(this.database.manager, id));
  }

  async findByEmail(email: string): Promise<OperatorUserView | null> {
    const user = isStorableText(email) && (await this.users.findByEmail(this.database.manager, email));
    return user ? operatorView(user) : null;
  }

  /** @internal By id or address. */
  async read(reference: string): Promise<OperatorUserView> {
    return (await this.findByEmail(reference)) ?? this.get(reference);
  }

  /** Makes no organisation, sends no mail and asks no hook. Throws `EmailTaken` or `ExternalIdTaken`. */
  async create(fields: Given<CreateUserBody>): Promise<OperatorUserView> {
    const { password, email, name, ...rest } = parseInput(CreateUserBody, fields);
    const passwordHash = await this.hashOf(password);
    const user = {
      ...rest,
      email,
      name: name ?? defaultNameOf(email),
      passwordHash,
      provider: 'email',
    };
    return this.database.transaction(async (tx) => {
      await this.users.lockByEmail(tx, email);
      return operatorView(await this.users.create(tx, user, 'operator'));
    });
  }

  /** What is left out stays. A new address is unverified unless the change says otherwise. It sends no mail. */
  async update(id: string, changes: Given<UpdateUserBody>): Promise<OperatorUserView> {
    const { password, ...fields } = parseInput(UpdateUserBody, changes);
    const passwordHash = await this.hashOf(password);
    const given = Object.entries({ ...fields, password }).flatMap(([name, value]) =>
      value === undefined ? [] : [name],
    );
    return this.change(id, async (tx, user) => {
      if (given.length === 0) return;
      const email = fields.email ?? user.email;
      const moved = email !== user.email;
      const emailVerified = fields.emailVerified ?? (user.emailVerified && !moved);
      await this.users.update(tx, id, { ...fields, emailVerified, passwordHash });
      // Links in the old mailbox, and whatever was begun with the old password.
      if (moved || passwordHash) await this.tokens.revokeAll(tx, id);
      if (passwordHash) {
        await this.sessions.endAll(tx, id, null, 'operator');
        await this.lockouts.clear(tx, { factor: 'password', subject: email });
      }
      await this.audit.record(tx, {
        action: 'user.updated',
        userId: id,
        actor: 'operator',
        details: { fields: given },
      });
    });
  }

  /**
   * Also deletes the organisations that the user alone belongs to. Throws `LastOwner`, or `Conflict` where a foreign
   * key of the host's forbids it. Returns the user as they were.
   */
  delete(id: string): Promise<OperatorUserView> {
    return this.database.transaction(async (tx) => {
      const user = await this.users.lockOrNotFound(tx, id);
      await this.erasure.erase(tx, user, 'operator');
      return operatorView(user);
    });
  }

  /** Sessions and keys stay, so that their holder is told `AccountDisabled` rather than to sign in again. */
  disable(id: string): Promise<OperatorUserView> {
    return this.change(id, async (tx, user) => {
      if (user.disabledAt) return;
      await this.users.update(tx, id, { disabledAt: this.clock.now() });
      await this.tokens.revokeAll(tx, id);
      await this.record(tx, 'user.disabled', id);
    });
  }

  /** No session from before comes back to life: it may be why the account was disabled. */
  enable(id: string): Promise<OperatorUserView> {
    return this.change(id, async (tx, user) => {
      if (!user.disabledAt) return;
      await this.sessions.endAll(tx, id, null, 'operator');
      await this.users.update(tx, id, { disabledAt: null });
      await this.record(tx, 'user.enabled', id);
    });
  }

  unlock(id: string): Promise<OperatorUserView> {
    return this.change(id, async (tx, user) => {
      await this.lockouts.clear(tx, { factor: 'password', subject: user.email });
      await this.lockouts.clear(tx, { factor: 'two-factor', subject: id });
      await this.record(tx, 'user.unlocked', id);
    });
  }

  /** For someone who has lost both the app and the backup codes. */
  removeTwoFactor(id: string): Promise<OperatorUserView> {
    return this.change(id, (tx, user) => this.twoFactor.turnOff(tx, user, { actor: 'operator' }));
  }

  private change(id: string, apply: (tx: Transaction, user: User) => Promise<void>): Promise<OperatorUserView> {
    return this.database.transaction(async (tx) => {
      await apply(tx, await this.users.lockOrNotFound(tx, id));
      return operatorView(await this.users.get(tx, id));
    });
  }

  private async hashOf(password: string | undefined): Promise<string | undefined> {
    if (password === undefined) return undefined;
    await this.policy.check(password);
    return this.hasher.hash(password);
  }

  private record(tx: Transaction, action: AuditAction, userId: string): Promise<void> {
    return this.audit.record(tx, { action, userId, actor: 'operator' });
  }
}
