import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { Audit } from '../audit/index.js';
import { addressSpellings, Clock, foldCase, newId, normalizeEmail, notFound, PlangateError } from '../common/index.js';
import {
  Database,
  Events,
  firstRow,
  lockUntilCommit,
  selection,
  violates,
  type Transaction,
  type Write,
} from '../database/index.js';
import { isStorableText } from '../http/index.js';
import { HostHooks } from './host-hooks.js';
import { User } from './user.entity.js';

export type NewUser = Pick<User, 'email' | 'name' | 'provider'> & Partial<Omit<User, 'id'>>;
type UserChanges = Partial<Omit<User, 'id' | 'createdAt' | 'updatedAt'>>;

export type Credentials = Pick<User, 'id' | 'email' | 'passwordHash'>;

const CREDENTIALS = 'select id, email, password_hash as "passwordHash" from plangate.users';
const FIRST_SPELLING = 'where email = any($1::text[]) order by array_position($1, email) limit 1';
const BY_EMAIL = { name: 'plangate_credentials_by_email', text: `${CREDENTIALS} ${FIRST_SPELLING}` };
const BY_USERNAME = {
  name: 'plangate_credentials_by_username',
  text: `${CREDENTIALS} where lower(username) = lower($1)`,
};

/** A change to one of these is a `user.updated`. */
const PUBLISHED = [
  'email',
  'emailVerified',
  'name',
  'firstName',
  'lastName',
  'username',
  'avatarUrl',
  'bio',
  'location',
  'preferences',
  'externalId',
  'metadata',
  'disabledAt',
] as const;

export function externalIdTaken(thing: string): PlangateError {
  return new PlangateError('ExternalIdTaken', `Another ${thing} has this externalId. Find it with ?externalId=.`);
}

/** 0.1.0 let one mailbox have an account for each spelling. Such twins stay, so the spelling as given comes first. */
function spellingsToTry(address: string): string[] {
  return [...new Set([foldCase(address), ...addressSpellings(address)])];
}

export function emailTaken(): PlangateError {
  return new PlangateError('EmailTaken', 'This address already has an account. Log in, or reset the password.');
}

function rethrowTaken(error: unknown): never {
  if (violates(error, 'users_email_key')) throw emailTaken();
  if (violates(error, 'users_external_id_key')) throw externalIdTaken('user');
  if (violates(error, 'users_username_key'))
    throw new PlangateError('UsernameTaken', 'This username is taken. Choose another.');
  throw error;
}

@Injectable()
export class Users {
  constructor(
    private readonly database: Database,
    private readonly hooks: HostHooks,
    private readonly events: Events,
    private readonly audit: Audit,
    private readonly clock: Clock,
  ) {}

  /** Throws `EmailTaken` or `UsernameTaken`, which spoils the transaction. Unless the operator makes it, the host may refuse. */
  async create(tx: Transaction, fields: NewUser, actor?: 'operator'): Promise<User> {
    const { email, name, provider, emailVerified = false, externalId = null } = fields;
    if (!actor)
      await this.hooks.beforeSignUp({ email: normalizeEmail(email), name, provider, emailVerified, externalId });
    const now = this.clock.now();
    const id = newId('usr');
    await refuseTwin(tx, id, fields.email);
    await tx
      .insert(User, { createdAt: now, updatedAt: now, ...fields, id, email: normalizeEmail(fields.email) })
      .catch(rethrowTaken);
    const user = await tx.findOneByOrFail(User, { id });
    await this.audit.record(tx, { action: 'user.created', actor, userId: id, details: { provider } });
    await this.events.emit(tx, 'user.created', { userId: id, email: user.email, name: user.name });
    return user;
  }

  /** Throws as `create` does. */
  async update(tx: Transaction, id: string, changes: UserChanges): Promise<User> {
    const before = await this.get(tx, id);
    const address = changes.email === before.email ? undefined : changes.email && normalizeEmail(changes.email);
    if (address) await refuseTwin(tx, id, address);
    await tx.update(User, { id }, { ...changes, email: address, updatedAt: this.clock.now() }).catch(rethrowTaken);
    const user = await this.get(tx, id);
    if (PUBLISHED.some((field) => !isDeepStrictEqual(before[field], user[field]))) {
      const { email, name, emailVerified, disabledAt } = user;
      await this.events.emit(tx, 'user.updated', { userId: id, email, name, emailVerified, disabled: !!disabledAt });
    }
    return user;
  }

  /** Counts it on `user` at once, and in the table when the write is made. */
  countingSignIn(user: User): Write {
    Object.assign(user, { loginCount: user.loginCount + 1, lastLoginAt: this.clock.now() });
    const sql = 'update plangate.users set login_count = login_count + 1, last_login_at = $2 where id = $1';
    return [sql, [user.id, user.lastLoginAt]];
  }

  /** For the id of a caller. Throws `Unauthorized` if the account has gone since. */
  async get(manager: EntityManager, id: string): Promise<User> {
    return existing(await manager.findOneBy(User, { id }));
  }

  /** As `get`, and makes changes to one account's credentials take turns. Lock the user before any row that belongs to them. */
  async lock(tx: Transaction, id: string): Promise<User> {
    return existing(await this.lockIfExists(tx, id));
  }

  /** For an id that the operator gives. */
  async getOrNotFound(manager: EntityManager, id: string): Promise<User> {
    return found(isStorableText(id) && (await manager.findOneBy(User, { id })));
  }

  async lockOrNotFound(tx: Transaction, id: string): Promise<User> {
    return found(isStorableText(id) && (await this.lockIfExists(tx, id)));
  }

  lockIfExists(tx: Transaction, id: string): Promise<User | null> {
    return lockWhere(tx, 'where id = $1', id);
  }

  /** Makes those who would give an account this address take turns. */
  lockAddress(tx: Transaction, address: string): Promise<void> {
    return lockUntilCommit(tx, `address:${normalizeEmail(address)}`);
  }

  /** Locks the address too, for when it has no account yet. */
  async lockByEmail(tx: Transaction, address: string): Promise<User | null> {
    await this.lockAddress(tx, address);
    return lockWhere(tx, FIRST_SPELLING, spellingsToTry(address));
  }

  async findByEmail(manager: EntityManager, email: string): Promise<User | null> {
    return (
      (await firstRow<User>(manager, `${selection(manager, User)} ${FIRST_SPELLING}`, [spellingsToTry(email)])) ?? null
    );
  }

  /** By address or username; no username has an @. Never call it inside a transaction. */
  async credentialsOf(login: string): Promise<Credentials | undefined> {
    const isAddress = normalizeEmail(login).includes('@');
    const value = isAddress ? spellingsToTry(login) : foldCase(login);
    return (await this.database.prepared<Credentials>(isAddress ? BY_EMAIL : BY_USERNAME, [value]))[0];
  }
}

/** The unique index sees only the canonical form. */
async function refuseTwin(tx: Transaction, id: string, address: string): Promise<void> {
  const [, ...former] = addressSpellings(address);
  const sql = 'select from plangate.users where email = any($1) and id <> $2';
  if (former.length > 0 && (await firstRow(tx, sql, [former, id]))) throw emailTaken();
}

async function lockWhere(tx: Transaction, where: string, value: unknown): Promise<User | null> {
  return (await firstRow<User>(tx, `${selection(tx, User)} ${where} for no key update`, [value])) ?? null;
}

function existing(user: User | null): User {
  if (!user) throw new PlangateError('Unauthorized', 'This account no longer exists. Sign up again.');
  return user;
}

function found(user: User | null | false): User {
  if (!user) throw notFound('user');
  return user;
}
