import { Injectable } from '@nestjs/common';
import { Clock, DAY, later, PlangateError, RefusesInOutage, SECOND } from '../../common/index.js';
import type { AuthenticatedUser } from '../../policy/index.js';
import { randomToken, sha256 } from '../../secrets/index.js';
import { Database, firstRow, Jobs, rows } from '../../database/index.js';
import { AccessTokens, unauthorized } from '../access-tokens/access-tokens.js';
import type { AccessClaims } from '../access-tokens/jwt.strategy.js';

export const TICKET_SECONDS = 30;
const TOKEN_SECONDS = DAY / SECOND;

/** Version 0.1.0 did not mark these tokens. Its own are known by outlasting `accessTokenTtl`. */
export function isSocketToken({ socket, iat, exp }: AccessClaims, accessTokenTtl: number): boolean {
  return socket ?? (exp - iat === TOKEN_SECONDS && accessTokenTtl < TOKEN_SECONDS);
}

/** Who opened a WebSocket. */
export interface SocketIdentity {
  user: AuthenticatedUser;
  /** For `Authorizer.authorize`, until the session ends or a day has passed. It must stay on the server. */
  token: string;
}

// The lock makes a session that is ending at this moment a refusal, and not a broken reference.
const ISSUE = `
  insert into plangate.ws_tickets (hash, session_id, expires_at)
  select $1, id, $3 from plangate.sessions where id = $2 for key share returning hash`;

const REDEEM = `
  delete from plangate.ws_tickets t using plangate.sessions s, plangate.users u
  where t.hash = $1 and s.id = t.session_id and u.id = s.user_id
    and t.expires_at > $2 and s.expires_at > $2 and u.disabled_at is null
  returning u.id, u.email, u.name, u.email_verified as "emailVerified", s.id as "sessionId", null as "apiKeyId"`;

/**
 * A browser can give a WebSocket only a URL, and URLs are logged. So it sends a ticket that works once.
 *
 * @example
 * const { user, token } = await wsTickets.redeem(url.searchParams.get('token'));
 */
@Injectable()
@RefusesInOutage()
export class WsTickets {
  /** @internal */
  constructor(
    private readonly database: Database,
    private readonly accessTokens: AccessTokens,
    private readonly clock: Clock,
    jobs: Jobs,
  ) {
    jobs.sweepExpired('ws_tickets');
  }

  /** @internal */
  async issue({ sessionId }: AuthenticatedUser): Promise<string> {
    const ticket = randomToken();
    const expiresAt = later(this.clock.now(), TICKET_SECONDS * SECOND);
    if ((await rows(this.database.manager, ISSUE, [sha256(ticket), sessionId, expiresAt])).length === 0)
      throw unauthorized();
    return ticket;
  }

  /** Throws `InvalidToken` for a ticket that is missing, used or expired, or whose session has ended. */
  async redeem(ticket: string | null | undefined): Promise<SocketIdentity> {
    const hash = sha256(typeof ticket === 'string' ? ticket : '');
    const user = await firstRow<AuthenticatedUser>(this.database.manager, REDEEM, [hash, this.clock.now()]);
    if (!user?.sessionId) {
      throw new PlangateError(
        'InvalidToken',
        'This ticket is used or has expired. Ask for a new one for each connection.',
      );
    }
    return { user, token: this.accessTokens.sign(user.id, user.sessionId, TOKEN_SECONDS, { socket: true }) };
  }
}
