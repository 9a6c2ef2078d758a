import { Injectable } from '@nestjs/common';
import { decodeProtectedHeader, errors, jwtVerify, type JWTPayload, type JWTVerifyGetKey } from 'jose';
import { LRUCache } from 'lru-cache';
import { Clock, PlangateError, SECOND } from '../../common/index.js';
import { Config } from '../../config/index.js';
import { CLOCK_SKEW_MS, type Assertion } from '../assertion.js';
import { assertionFrom, refusedToken } from './claims.js';
import { IssuerKeys, type KeySet } from './issuer-keys.js';

const PUBLIC_KEY_ALGORITHMS = ['RS', 'PS', 'ES'].flatMap((family) => [256, 384, 512].map((bits) => family + bits));

interface Verified {
  assertion: Assertion;
  expiresAt: number;
  /** None for the shared secret. */
  keys: KeySet | undefined;
}

function expired(): PlangateError {
  return new PlangateError('TokenExpired', 'The access token has expired. Get a new one from where you signed in.');
}

/** Checks the access tokens of `TRUSTED_ISSUER`. */
@Injectable()
export class TrustedIssuer {
  /** A verdict stands for as long as the keys that gave it. */
  private readonly verified = new LRUCache<string, Verified>({
    max: 20_000,
    maxSize: 30e6,
    sizeCalculation: (_, token): number => token.length,
  });

  constructor(
    private readonly config: Config,
    private readonly keys: IssuerKeys,
    private readonly clock: Clock,
  ) {}

  /** For a token that names this issuer. Gives one object for each token. Throws `Unauthorized`, `TokenExpired` or `ServiceUnavailable`. */
  async verify(token: string): Promise<Assertion> {
    let verdict = this.verified.get(token);
    if (!verdict || (verdict.keys && verdict.keys !== (await this.keys.current()))) {
      verdict = await this.judge(token).catch(rethrowAsRefusal);
      this.verified.set(token, verdict);
    }
    if (verdict.expiresAt <= this.clock.now().getTime()) throw expired();
    return verdict.assertion;
  }

  private async judge(token: string): Promise<Verified> {
    const { trustedJwtSecret: secret } = this.config;
    const { alg = '' } = decodeProtectedHeader(token);
    if (secret && alg === 'HS256') return this.verdictOf(await this.check(token, () => Buffer.from(secret), alg));
    if (![...PUBLIC_KEY_ALGORITHMS, 'EdDSA'].includes(alg)) {
      throw refusedToken('is not signed with a public key. For HS256, the server needs TRUSTED_JWT_SECRET');
    }
    const keys = await this.keys.current();
    try {
      return this.verdictOf(await this.check(token, keys.keyOf, alg), keys);
    } catch (error) {
      const newer = error instanceof errors.JWKSNoMatchingKey && (await this.keys.newerThan(keys));
      if (!newer) throw error;
      return this.verdictOf(await this.check(token, newer.keyOf, alg), newer);
    }
  }

  private async check(token: string, keyOf: JWTVerifyGetKey, algorithm: string): Promise<JWTPayload> {
    const issuer = (this.config.trustedIssuer ?? '').replace(/\/$/, '');
    const { payload } = await jwtVerify(token, keyOf, {
      algorithms: [algorithm],
      issuer: [issuer, `${issuer}/`],
      requiredClaims: ['sub', 'exp'],
      currentDate: this.clock.now(),
      clockTolerance: CLOCK_SKEW_MS / SECOND,
    });
    return payload;
  }

  private verdictOf(claims: JWTPayload, keys?: KeySet): Verified {
    return { assertion: assertionFrom(claims, this.config), expiresAt: (claims.exp ?? 0) * SECOND, keys };
  }
}

function rethrowAsRefusal(error: unknown): never {
  if (error instanceof PlangateError) throw error;
  if (error instanceof errors.JWTExpired) throw expired();
  if (error instanceof errors.JWTClaimValidationFailed) throw refusedToken(`has no valid ${error.claim} claim`);
  throw refusedToken("is not signed with one of its issuer's keys");
}
