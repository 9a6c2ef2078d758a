import { Injectable } from '@nestjs/common';
import { IsNull, Not } from 'typeorm';
import { Clock, defaultNameOf, Log, newId, NO_ADDRESS, PlangateError } from '../common/index.js';
import { Database, Events, lockUntilCommit, type Transaction } from '../database/index.js';
import { sha256 } from '../secrets/index.js';
import { User, Users } from '../users/index.js';
import { CLOCK_SKEW_MS, EXTERNAL, isNews, timeOf, type Assertion } from './assertion.js';
import { ForeignDeletion, ForeignUser } from './entities.js';

/** The accounts of people who sign in elsewhere. Their `externalId` alone says which is whose. */
@Injectable()
export class ForeignUsers {
  constructor(
    private readonly database: Database,
    private readonly users: Users,
    private readonly events: Events,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  listen(): void {
    this.events.during('user.deleted', async (tx, { externalId }) => {
      if (externalId === null) return;
      await tx.upsert(ForeignDeletion, { idHash: sha256(externalId), deletedAt: this.clock.now() }, ['idHash']);
    });
    for (const name of ['user.signing-in', 'user.credentials-void'] as const) {
      this.events.during(name, (tx, { userId }) => this.refuseOwnSignIn(tx, userId));
    }
  }

  /** Makes the account, or follows a changed profile. Throws `Unauthorized` for a deleted one, or as `beforeSignUp` does. */
  record(assertion: Assertion): Promise<void> {
    const { externalId } = assertion;
    return this.database.transaction(async (tx) => {
      await lockUntilCommit(tx, `foreign-user:${externalId}`);
      const address = await this.holderOfAddress(tx, assertion);
      const found = await tx.findOneBy(User, { externalId });
      const known = found && (await this.users.lockIfExists(tx, found.id));
      const user = known ?? (await this.create(tx, assertion, !address));
      const profile = JSON.stringify(assertion.profile);
      const recorded = await tx.findOneBy(ForeignUser, { userId: user.id });
      if (!isNews(assertion, profile, recorded && { value: recorded.profile, assertedAt: recorded.assertedAt })) return;
      if (known?.provider === EXTERNAL) await this.follow(tx, known, assertion, !address || address.id === known.id);
      if (address && address.id !== user.id) {
        const accounts = { userId: user.id, otherUserId: address.id };
        this.log.warn(accounts, "another account has this user's address; if it is theirs, move the externalId to it");
      }
      await tx.upsert(ForeignUser, { userId: user.id, profile, assertedAt: timeOf(assertion) }, ['userId']);
    });
  }

  /** Takes the address's lock, but not its holder's: two users who swap addresses must not wait for each other. */
  private async holderOfAddress(tx: Transaction, { profile: { email } }: Assertion): Promise<User | null> {
    if (!email) return null;
    await this.users.lockAddress(tx, email);
    return this.users.findByEmail(tx, email);
  }

  private async create(tx: Transaction, assertion: Assertion, addressIsFree: boolean): Promise<User> {
    const { externalId, profile, issuedAt } = assertion;
    const deletion = await tx.findOneBy(ForeignDeletion, { idHash: sha256(externalId) });
    if (deletion && (issuedAt ?? 0) <= deletion.deletedAt.getTime() + CLOCK_SKEW_MS) {
      throw new PlangateError('Unauthorized', 'This account was deleted. Sign in again later, or contact support.');
    }
    const email = addressIsFree ? profile.email : undefined;
    return this.users.create(tx, {
      externalId,
      email: email ?? (await this.standInAddress(tx, externalId)),
      emailVerified: email !== undefined && profile.emailVerified,
      name: profile.name ?? (profile.email ? defaultNameOf(profile.email) : 'User'),
      provider: EXTERNAL,
    });
  }

  /** The same for the same subject, since a used trial and free allowance are remembered by address. */
  private async standInAddress(tx: Transaction, externalId: string): Promise<string> {
    const address = sha256(externalId).slice(0, 24) + NO_ADDRESS;
    return (await this.users.findByEmail(tx, address)) ? newId('usr') + NO_ADDRESS : address;
  }

  private async follow(tx: Transaction, user: User, { profile }: Assertion, addressIsFree: boolean): Promise<void> {
    const { email, emailVerified, name } = profile;
    await this.users.update(tx, user.id, { name, ...(email && addressIsFree && { email, emailVerified }) });
  }

  /** A mailed link would pass by the provider's second factor and bans, and the address may be a stranger's. */
  private async refuseOwnSignIn(tx: Transaction, id: string): Promise<void> {
    if (!(await tx.existsBy(User, { id, provider: EXTERNAL, externalId: Not(IsNull()) }))) return;
    throw new PlangateError('Forbidden', "This account signs in through the application's own sign-in. Use that.");
  }
}
