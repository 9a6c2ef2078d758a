import { Injectable } from '@nestjs/common';
import { MINUTE, PlangateError } from '../../common/index.js';
import { Config } from '../../config/index.js';
import type { ClientInfo } from '../../http/index.js';
import { Database, Events, type Transaction } from '../../database/index.js';
import { Session, Sessions, type SessionOrigin } from '../../sessions/index.js';
import { defineToken, HostHooks, invalidToken, OneUseTokens, userView, type User } from '../../users/index.js';
import type { SignedInView } from './signed-in.view.js';

/** Who has proved what. `user` was created or locked in the transaction. */
interface Proof<Extras extends object = object> {
  user: User;
  origin: SessionOrigin;
  /** More fields for the answer, such as `isNewUser`. They are JSON, and outlast a two-factor challenge. */
  extras?: Extras;
}

type SignInOutcome<Extras extends object = object> = (SignedInView & Extras) | { challengeToken: string };

export const TWO_FACTOR_CHALLENGE = defineToken<Omit<Proof, 'user'>>('two-factor-challenge', 5 * MINUTE);

export function challengeOver(): PlangateError {
  return new PlangateError('InvalidToken', 'This sign-in has expired or had too many wrong codes. Sign in again.');
}

/** Throws `TwoFactorRequired`, so call it only once the transaction that made the outcome has committed. */
export function signedIn<Extras extends object>(outcome: SignInOutcome<Extras>): SignedInView & Extras {
  if ('accessToken' in outcome) return outcome;
  const message = 'Send the code from your authenticator app, or a backup code, with this challengeToken.';
  throw new PlangateError('TwoFactorRequired', message, outcome);
}

/** Every way of signing in ends here, so what must hold for all of them is checked once. */
@Injectable()
export class SignIns {
  constructor(
    private readonly database: Database,
    private readonly sessions: Sessions,
    private readonly tokens: OneUseTokens,
    private readonly hooks: HostHooks,
    private readonly events: Events,
    private readonly config: Config,
  ) {}

  /**
   * Runs `prove` and `complete` in one transaction. `TwoFactorRequired` is thrown after the commit.
   *
   * @example
   * signIns.run(async (tx) => ({ user: await users.lock(tx, id), origin: { authMethod: 'passkey', client } }));
   */
  async run<Extras extends object = object>(
    prove: (tx: Transaction) => Promise<Proof<Extras>>,
  ): Promise<SignedInView & Extras> {
    return signedIn(await this.database.transaction(async (tx) => this.complete(tx, await prove(tx))));
  }

  /** Starts a session, or a challenge under two-factor. Throws as `admit` does. */
  async complete<Extras extends object = object>(
    tx: Transaction,
    proof: Proof<Extras>,
  ): Promise<SignInOutcome<Extras>> {
    const { user, ...payload } = proof;
    this.admit(user);
    if (!user.twoFactorEnabled) return this.startSession(tx, proof);
    return { challengeToken: await this.tokens.issue(tx, TWO_FACTOR_CHALLENGE, { userId: user.id, payload }) };
  }

  /** Finishes a challenge, unless `spendCode` throws. */
  resume(
    challengeToken: string,
    client: ClientInfo,
    spendCode: (tx: Transaction) => Promise<void>,
  ): Promise<SignedInView> {
    return this.database.transaction(async (tx) => {
      const { user, payload } = await this.tokens.redeem(tx, TWO_FACTOR_CHALLENGE, challengeToken, challengeOver);
      this.admit(user);
      await spendCode(tx);
      // The session belongs to whichever client receives its tokens.
      const origin = { ...payload.origin, client, passedTwoFactor: true };
      return this.startSession(tx, { user, origin, extras: payload.extras });
    });
  }

  /**
   * A session that another one of the user's has approved, as for a desktop app. It needs no second factor, and counts
   * as proven when and how its approver was. Throws `InvalidToken` if that one has ended.
   */
  async delegate<Extras extends object>(
    tx: Transaction,
    proof: Proof<Extras>,
    approverId: string,
  ): Promise<SignedInView & Extras> {
    this.admit(proof.user);
    const approver = await tx.findOneBy(Session, { id: approverId, userId: proof.user.id });
    if (!approver) throw invalidToken();
    return this.startSession(tx, proof, approver);
  }

  /** Throws `AccountDisabled` or `EmailNotVerified`. A flow in two steps may call it early, to fail at the first. */
  admit(user: User): void {
    if (user.disabledAt) throw new PlangateError('AccountDisabled', 'This account is disabled. Contact support.');
    if (this.config.requireEmailVerification && !user.emailVerified) {
      throw new PlangateError('EmailNotVerified', 'Confirm your address with the mail we sent, or ask for a new one.');
    }
  }

  private async startSession<Extras extends object>(
    tx: Transaction,
    { user, origin, extras }: Proof<Extras>,
    approver?: Session,
  ): Promise<SignedInView & Extras> {
    const { authMethod, deviceId } = origin;
    await this.hooks.beforeSignIn(user, authMethod);
    await this.events.emit(tx, 'user.signing-in', { userId: user.id, authMethod, deviceId });
    const tokens = await this.sessions.start(tx, user, origin, approver);
    return { ...(extras as Extras), ...tokens, user: userView(user) };
  }
}
