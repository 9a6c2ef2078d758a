import { Injectable } from '@nestjs/common';
import { PassportStrategy } from '@nestjs/passport';
import { ExtractJwt, Strategy } from 'passport-jwt';
import { ALGORITHMS, ISSUER, SigningKeys } from './signing-keys.js';

/** An access token names a session and nothing more: whether that still stands is asked of the database every time. */
export interface AccessClaims {
  sub: string;
  sid: string;
  iat: number;
  exp: number;
  /** Who impersonates the user (RFC 8693). It is the same for the whole of a session. */
  act?: { sub: string };
  /** A backend got it for a WebSocket's ticket, so its bearer is not the user. */
  socket?: true;
}

@Injectable()
export class JwtStrategy extends PassportStrategy(Strategy, 'plangate-jwt') {
  constructor(keys: SigningKeys) {
    super({
      jwtFromRequest: ExtractJwt.fromAuthHeaderAsBearerToken(),
      secretOrKeyProvider: (_request, token: string, done): void => {
        const key = keys.verifierOf(token);
        done(key ? null : new Error('The token names no known key.'), key as unknown as Buffer);
      },
      algorithms: [...ALGORITHMS],
      issuer: ISSUER,
      // `AccessTokens` checks it at each use, by the injected clock.
      ignoreExpiration: true,
    });
  }

  validate({ sub, sid, iat, exp, act, socket }: Partial<AccessClaims>): AccessClaims | false {
    const complete =
      typeof sub === 'string' && typeof sid === 'string' && typeof iat === 'number' && typeof exp === 'number';
    return complete && /^ses_\w+$/.test(sid) && { sub, sid, iat, exp, act, socket };
  }
}
