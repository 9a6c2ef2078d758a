import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { Clock, later, PlangateError } from '../common/index.js';
import { Cipher, normalizeCode, randomToken, sha256, sixDigits } from '../secrets/index.js';
import { Database, Events, firstRow, Jobs, rows, type Transaction } from '../database/index.js';
import type { User } from './user.entity.js';
import { Users } from './users.js';

/** A token of one kind is worth nothing as another. */
export interface TokenKind<Payload> {
  purpose: string;
  lifetimeMs: number;
  /** How often `attempt` or `attemptCode` may be called for one token. */
  maxAttempts: number;
  /** Never set; it carries the type. */
  payload?: Payload;
}

/** @example const LINK_CODE = defineToken<{ sessionId: string }>('link-code', MINUTE); */
export function defineToken<Payload = undefined>(
  purpose: string,
  lifetimeMs: number,
  maxAttempts = 5,
): TokenKind<Payload> {
  return { purpose, lifetimeMs, maxAttempts };
}

interface TokenContent<Payload> {
  /** The token goes with this user's account, and when their credentials are voided or their password changes. */
  userId?: string;
  /** Stored as encrypted JSON, so it may hold secrets but no `Date`. */
  payload: Payload;
}

interface TokenRow {
  user_id: string | null;
  sealed_payload: string;
}

const LIVE = 'hash = $1 and expires_at > $2';

export function invalidToken(): PlangateError {
  return new PlangateError('InvalidToken', 'This link or code is wrong, used or expired. Ask for a new one.');
}

function hashOf({ purpose }: TokenKind<unknown>, token: string): string {
  return sha256(`${purpose}\0${token}`);
}

/** What works once and expires: mail links, typed codes, exchange codes, providers' states and two-factor challenges. */
@Injectable()
export class OneUseTokens {
  constructor(
    private readonly database: Database,
    private readonly users: Users,
    private readonly cipher: Cipher,
    private readonly clock: Clock,
    events: Events,
    jobs: Jobs,
  ) {
    jobs.sweepExpired('one_use_tokens');
    events.during('user.credentials-void', (tx, { userId }) => this.revokeAll(tx, userId));
  }

  /** Returns a new random token. */
  async issue<P>(manager: EntityManager, kind: TokenKind<P>, content: TokenContent<NoInfer<P>>): Promise<string> {
    const token = randomToken();
    await this.store(manager, kind, token, content);
    return token;
  }

  /** Keeps a token that the caller has made. Returns false if it is there already. */
  async store<P>(
    manager: EntityManager,
    kind: TokenKind<P>,
    token: string,
    { userId, payload, recipient }: TokenContent<NoInfer<P>> & { recipient?: string },
  ): Promise<boolean> {
    const now = this.clock.now();
    const sealed = this.cipher.seal(kind.purpose, JSON.stringify({ payload }));
    const stored = await rows(
      manager,
      `insert into plangate.one_use_tokens as kept (hash, purpose, user_id, recipient, sealed_payload, expires_at)
       values ($1, $2, $3, $4, $5, $6)
       on conflict (hash) do update set user_id = $3, sealed_payload = $5, attempts = 0, expires_at = $6
       where kept.expires_at <= $7 returning 1`,
      [hashOf(kind, token), kind.purpose, userId, recipient, sealed, later(now, kind.lifetimeMs), now],
    );
    return stored.length > 0;
  }

  /** Returns six digits, which are good only together with `address`. */
  async issueCode<P>(
    tx: Transaction,
    kind: TokenKind<P>,
    address: string,
    content: TokenContent<NoInfer<P>>,
  ): Promise<string> {
    const code = sixDigits();
    const addressed = { ...content, recipient: hashOf(kind, address) };
    const stored = await this.store(tx, kind, this.tokenOfCode(address, code), addressed);
    return stored ? code : this.issueCode(tx, kind, address, content);
  }

  /** Reads a token without spending it. */
  peek<P>(manager: EntityManager, kind: TokenKind<P>, token: string): Promise<TokenContent<P> | undefined> {
    return this.read(manager, kind, token, `select * from plangate.one_use_tokens where ${LIVE}`);
  }

  /** As `peek`, and uses up one attempt whatever becomes of the request. Never call it inside a transaction. */
  attempt<P>(kind: TokenKind<P>, token: string): Promise<TokenContent<P> | undefined> {
    const sql = `update plangate.one_use_tokens set attempts = attempts + 1 where ${LIVE} and attempts < $3 returning *`;
    return this.read(this.database.manager, kind, token, sql, kind.maxAttempts);
  }

  /** Uses up one attempt of each code of the address, as `attempt` does. For a right code, returns the token to spend. */
  async attemptCode(kind: TokenKind<unknown>, address: string, code: string): Promise<string | undefined> {
    const token = this.tokenOfCode(address, normalizeCode(code));
    const open = await rows<{ hash: string }>(
      this.database.manager,
      `update plangate.one_use_tokens set attempts = attempts + 1 where hash in (
         select hash from plangate.one_use_tokens where recipient = $1 and attempts < $2 order by hash for update
       ) returning hash`,
      [hashOf(kind, address), kind.maxAttempts],
    );
    return open.some(({ hash }) => hash === hashOf(kind, token)) ? token : undefined;
  }

  /** Of several callers at once, one gets the content. A rollback gives the token back. */
  spend<P>(manager: EntityManager, kind: TokenKind<P>, token: string): Promise<TokenContent<P> | undefined> {
    return this.read(manager, kind, token, `delete from plangate.one_use_tokens where ${LIVE} returning *`);
  }

  /** Locks a token's user, then spends it. Throws `InvalidToken`, or what `refusal` gives. */
  async redeem<P>(
    tx: Transaction,
    kind: TokenKind<P>,
    token: string,
    refusal = invalidToken,
  ): Promise<{ user: User; payload: P }> {
    const userId = (await this.peek(tx, kind, token))?.userId;
    const user = userId && (await this.users.lockIfExists(tx, userId));
    const spent = user && (await this.spend(tx, kind, token));
    if (!user || !spent) throw refusal();
    return { user, payload: spent.payload };
  }

  revoke(tx: Transaction, userId: string, kinds: TokenKind<unknown>[]): Promise<void> {
    return this.remove(tx, userId, 'purpose = any($2)', kinds);
  }

  revokeAll(tx: Transaction, userId: string, except: TokenKind<unknown>[] = []): Promise<void> {
    return this.remove(tx, userId, 'purpose <> all($2)', except);
  }

  private async remove(tx: Transaction, userId: string, which: string, kinds: TokenKind<unknown>[]): Promise<void> {
    // In the order in which `attemptCode` locks them.
    await tx.query(
      `delete from plangate.one_use_tokens where hash in (
         select hash from plangate.one_use_tokens where user_id = $1 and ${which} order by hash for update
       )`,
      [userId, kinds.map(({ purpose }) => purpose)],
    );
  }

  private async read<P>(
    manager: EntityManager,
    kind: TokenKind<P>,
    token: string,
    sql: string,
    ...more: unknown[]
  ): Promise<TokenContent<P> | undefined> {
    const row = await firstRow<TokenRow>(manager, sql, [hashOf(kind, token), this.clock.now(), ...more]);
    if (!row) return undefined;
    const { payload } = JSON.parse(this.cipher.open(kind.purpose, row.sealed_payload)) as { payload: P };
    return { userId: row.user_id ?? undefined, payload };
  }

  private tokenOfCode(address: string, code: string): string {
    return this.cipher.mac('code', `${address}\0${code}`);
  }
}
