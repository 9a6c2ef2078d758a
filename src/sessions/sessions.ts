import { Injectable } from '@nestjs/common';
import { IsNull, MoreThan, Not } from 'typeorm';
import { Audit, type Actor, type AuditAction, type AuditEvent } from '../audit/index.js';
import { Clock, later, newId, PlangateError, SECOND } from '../common/index.js';
import { Config } from '../config/index.js';
import type { ClientInfo, Page, PageQuery } from '../http/index.js';
import { Cipher, randomToken, sha256 } from '../secrets/index.js';
import {
  Database,
  Events,
  insertion,
  Jobs,
  newestFirst,
  writeTogether,
  type Transaction,
  type Write,
} from '../database/index.js';
import { invalidToken, Users, type User } from '../users/index.js';
import { AccessTokens } from './access-tokens/access-tokens.js';
import { sessionView, type SessionView } from './devices/session.view.js';
import { RefreshToken, Session } from './session.entity.js';
import type { TokensView } from './tokens.view.js';

export interface SessionOrigin {
  /** `password`, or the name of whatever else proved who this is. */
  authMethod: string;
  client: ClientInfo;
  rememberMe?: boolean;
  deviceId?: string;
  /** The organisation whose identity provider proved it. */
  ssoOrgId?: string;
  passedTwoFactor?: boolean;
}

function storing(tx: Transaction, refreshToken: string, { id: sessionId, expiresAt }: Session): Write {
  return insertion(tx, RefreshToken, { hash: sha256(refreshToken), sessionId, expiresAt });
}

@Injectable()
export class Sessions {
  constructor(
    private readonly database: Database,
    private readonly users: Users,
    private readonly accessTokens: AccessTokens,
    private readonly cipher: Cipher,
    private readonly audit: Audit,
    private readonly config: Config,
    private readonly clock: Clock,
    events: Events,
    jobs: Jobs,
  ) {
    jobs.sweepExpired('sessions');
    jobs.sweepExpired('refresh_tokens');
    events.during('user.exporting', async (tx, { userId, parts }) => {
      parts.sessions = (await tx.findBy(Session, { userId })).map((session) => sessionView(session));
    });
  }

  /** Only `SignIns` calls this, after it has checked that the user may sign in. */
  async start(tx: Transaction, user: User, origin: SessionOrigin, approver?: Session): Promise<TokensView> {
    const { authMethod, client, rememberMe = false, deviceId } = origin;
    const [userId, now] = [user.id, this.clock.now()];
    const session = tx.create(Session, {
      id: newId('ses'),
      userId,
      authMethod,
      rememberMe,
      deviceId,
      ssoOrgId: approver?.ssoOrgId ?? origin.ssoOrgId,
      passedTwoFactor: (approver ?? origin).passedTwoFactor ?? false,
      provenAt: approver && (approver.provenAt ?? approver.createdAt),
      ipAddress: client.ip,
      userAgent: client.userAgent,
      location: client.location,
      createdAt: now,
      lastActiveAt: now,
    });
    session.expiresAt = this.expiryFrom(now, session);
    // Its approver has reached the greatest age since approving, or was never the user.
    if (session.expiresAt <= now || approver?.impersonatorId) throw invalidToken();
    const refreshToken = randomToken();
    const started: AuditEvent = {
      action: 'session.started',
      userId,
      targetId: session.id,
      ip: client.ip,
      details: { authMethod },
    };
    await writeTogether(
      tx,
      insertion(tx, Session, session),
      storing(tx, refreshToken, session),
      this.users.countingSignIn(user),
      this.audit.recording(started),
    );
    return this.tokensOf(session, refreshToken);
  }

  /** No sign-in: it is not counted, no hook is asked, and the operator's address and browser are not kept. */
  async impersonate(tx: Transaction, userId: string, impersonatorId: string, expiresAt: Date): Promise<TokensView> {
    const now = this.clock.now();
    const times = { createdAt: now, lastActiveAt: now, expiresAt };
    const origin = { authMethod: 'impersonation', impersonatorId, rememberMe: false, passedTwoFactor: false };
    const session = tx.create(Session, { id: newId('ses'), userId, ...origin, ...times });
    const refreshToken = randomToken();
    await writeTogether(tx, insertion(tx, Session, session), storing(tx, refreshToken, session));
    return this.tokensOf(session, refreshToken);
  }

  /** This session has enrolled a new second factor, which none of the user's others has passed. */
  async noteEnrolment(tx: Transaction, userId: string, sessionId: string | null): Promise<void> {
    const sql = 'update plangate.sessions set passed_two_factor = (id = $2) is true where user_id = $1';
    await tx.query(sql, [userId, sessionId]);
  }

  /** Those of a user, or those by an operator or a service key. */
  async endImpersonations(tx: Transaction, whose: { userId: string } | { impersonatorId: string }): Promise<void> {
    await tx.delete(Session, { impersonatorId: Not(IsNull()), ...whose });
  }

  /** Each token has one successor. Within the grace window a repeat gets that same one; after it, a repeat ends the session. */
  async refresh(refreshToken: string, client: ClientInfo): Promise<TokensView> {
    const tokens = await this.database.transaction((tx) => this.rotate(tx, sha256(refreshToken), client));
    if (tokens) return tokens;
    throw new PlangateError('InvalidRefreshToken', 'This refresh token is not valid any more. Sign in again.');
  }

  /** Those that have not expired, newest first. */
  async list(userId: string, query: PageQuery, currentId?: string | null): Promise<Page<SessionView>> {
    const live = { userId, expiresAt: MoreThan(this.clock.now()) };
    const page = await newestFirst(this.database.manager, Session, live, query);
    return { ...page, data: page.data.map((session) => sessionView(session, currentId)) };
  }

  /** Whether the user had that session. */
  async end(tx: Transaction, userId: string, id: string, action: AuditAction = 'session.ended'): Promise<boolean> {
    const { affected } = await tx.delete(Session, { id, userId });
    if (affected) await this.audit.record(tx, { action, userId, targetId: id });
    return Boolean(affected);
  }

  async endAll(tx: Transaction, userId: string, except?: string | null, actor?: Actor): Promise<void> {
    const { affected } = await tx.delete(Session, except ? { userId, id: Not(except) } : { userId });
    if (affected)
      await this.audit.record(tx, { action: 'session.ended-all', actor, userId, details: { count: affected } });
  }

  async endByRefreshToken(tx: Transaction, refreshToken: string): Promise<void> {
    const session = await this.lockSessionOf(tx, sha256(refreshToken));
    if (session) await this.end(tx, session.userId, session.id);
  }

  /** Returns rather than throws, so that ending a stolen session commits. */
  private async rotate(tx: Transaction, hash: string, client: ClientInfo): Promise<TokensView | undefined> {
    const session = await this.lockSessionOf(tx, hash);
    // Read under the lock, so that it shows a rotation that has just finished.
    const token = await tx.findOneBy(RefreshToken, { hash });
    const now = this.clock.now();
    if (!session || !token || token.expiresAt <= now || session.expiresAt <= now) return undefined;
    if ((await this.users.get(tx, session.userId)).disabledAt) return undefined;
    // Only a session from before the setting was made, or lowered, gets this far.
    if (this.latestEndOf(session) <= now.getTime()) {
      await this.end(tx, session.userId, session.id);
      return undefined;
    }

    if (token.usedAt && token.sealedSuccessor) {
      if (now < later(token.usedAt, this.config.refreshGraceSeconds * SECOND)) {
        return this.tokensOf(session, this.cipher.open(hash, token.sealedSuccessor));
      }
      await this.end(tx, session.userId, session.id, 'session.reuse-detected');
      return undefined;
    }

    session.expiresAt = this.expiryFrom(now, session);
    const successor = randomToken();
    await tx.query(...storing(tx, successor, session));
    await tx.update(RefreshToken, { hash }, { usedAt: now, sealedSuccessor: this.cipher.seal(hash, successor) });
    const place = session.impersonatorId ? {} : { ipAddress: client.ip, location: client.location ?? null };
    await tx.update(Session, { id: session.id }, { expiresAt: session.expiresAt, lastActiveAt: now, ...place });
    return this.tokensOf(session, successor);
  }

  private async lockSessionOf(tx: Transaction, hash: string): Promise<Session | null> {
    const token = await tx.findOneBy(RefreshToken, { hash });
    return token && tx.findOne(Session, { where: { id: token.sessionId }, lock: { mode: 'pessimistic_write' } });
  }

  /** In milliseconds. An approved session counts from its approver's sign-in, or approvals would prolong it for ever. */
  private latestEndOf({ provenAt, createdAt, impersonatorId, expiresAt }: Session): number {
    if (impersonatorId) return expiresAt.getTime();
    return (provenAt ?? createdAt).getTime() + (this.config.sessionMaxAge ?? Infinity) * SECOND;
  }

  private expiryFrom(now: Date, session: Session): Date {
    const { refreshTokenTtl, rememberMeTtl } = this.config;
    const idleSeconds = session.rememberMe ? Math.max(rememberMeTtl, refreshTokenTtl) : refreshTokenTtl;
    return new Date(Math.min(now.getTime() + idleSeconds * SECOND, this.latestEndOf(session)));
  }

  private tokensOf(session: Session, refreshToken: string): TokensView {
    // A backend that only verifies the signature must see the end too.
    const secondsLeft = Math.ceil((this.latestEndOf(session) - this.clock.now().getTime()) / SECOND);
    const expiresIn = Math.min(this.config.accessTokenTtl, secondsLeft);
    const marks = session.impersonatorId ? { act: { sub: session.impersonatorId } } : {};
    const accessToken = this.accessTokens.sign(session.userId, session.id, expiresIn, marks);
    return { accessToken, refreshToken, tokenType: 'Bearer', expiresIn, sessionId: session.id };
  }
}
