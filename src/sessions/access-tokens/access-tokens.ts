import { Injectable } from '@nestjs/common';
import jwt from 'jsonwebtoken';
import { LRUCache } from 'lru-cache';
import passport from 'passport';
import { Clock, PlangateError, SECOND } from '../../common/index.js';
import { JwtStrategy, type AccessClaims } from './jwt.strategy.js';
import { ISSUER, SigningKeys } from './signing-keys.js';

type Middleware = (request: object, response: object, next: (error?: unknown) => void) => void;

export function unauthorized(): PlangateError {
  return new PlangateError('Unauthorized', 'Sign in, and send the access token as "Authorization: Bearer <token>".');
}

@Injectable()
export class AccessTokens {
  /** Only the signature's verdict is remembered, and that cannot change while the process runs. */
  private readonly verified = new LRUCache<string, AccessClaims>({ max: 20_000 });

  constructor(
    private readonly keys: SigningKeys,
    private readonly strategy: JwtStrategy,
    private readonly clock: Clock,
  ) {}

  sign(userId: string, sessionId: string, ttlSeconds: number, marks: Pick<AccessClaims, 'act' | 'socket'>): string {
    const iat = Math.floor(this.clock.now().getTime() / SECOND);
    const claims: AccessClaims = { sub: userId, sid: sessionId, iat, exp: iat + ttlSeconds, ...marks };
    const { key, algorithm, kid } = this.keys.signer;
    return jwt.sign(claims, key, { algorithm, keyid: kid, issuer: ISSUER });
  }

  /** Throws `Unauthorized` or `TokenExpired`. */
  async verify(token: string): Promise<AccessClaims> {
    const claims = this.verified.get(token) ?? (await this.checkSignature(token));
    if (claims.exp * SECOND > this.clock.now().getTime()) return claims;
    throw new PlangateError('TokenExpired', 'The access token has expired. Get a new one with the refresh token.');
  }

  private async checkSignature(token: string): Promise<AccessClaims> {
    if (!/^[\w-]+\.[\w-]+\.[\w-]+$/.test(token)) throw unauthorized();
    const claims = await new Promise<AccessClaims | false | undefined>((resolve) => {
      // By instance rather than by name: passport's registry is shared by every application in the process.
      // Passport puts the callback on the instance, so each check needs its own, or two at once would swap their results.
      const strategy = Object.create(this.strategy) as JwtStrategy;
      const authenticate = passport.authenticate(strategy, (_: unknown, found?: AccessClaims | false) =>
        resolve(found),
      );
      (authenticate as Middleware)({ headers: { authorization: `Bearer ${token}` } }, {}, () => resolve(false));
    });
    if (!claims) throw unauthorized();
    this.verified.set(token, claims);
    return claims;
  }
}
