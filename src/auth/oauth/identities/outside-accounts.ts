import { Injectable } from '@nestjs/common';
import { defaultNameOf, normalizeEmail, PlangateError } from '../../../common/index.js';
import { Config } from '../../../config/index.js';
import type { Transaction } from '../../../database/index.js';
import { Onboarding } from '../../../orgs/index.js';
import { Users, type User } from '../../../users/index.js';
import { Confirmations, OWN_ADDRESS } from '../../mail-flows/confirmations.js';
import { AddressProofs } from '../../sign-in/index.js';
import { AddressUnproven } from '../mailed-code/mailed-codes.js';
import type { OutsideProfile } from '../providers/provider.js';
import { vouches } from '../providers/vouching.js';
import { Identities } from './identities.js';

interface FoundAccount {
  user: User;
  isNewUser: boolean;
}

/** Decides whose account an outside identity opens: by its subject, else by an address that the provider vouches for. */
@Injectable()
export class OutsideAccounts {
  constructor(
    private readonly users: Users,
    private readonly identities: Identities,
    private readonly proofs: AddressProofs,
    private readonly confirmations: Confirmations,
    private readonly onboarding: Onboarding,
    private readonly config: Config,
  ) {}

  /** As `open`, and gives a new user their first organisation. */
  openOrSignUp(
    tx: Transaction,
    provider: string,
    profile: OutsideProfile,
    invitationToken?: string,
  ): Promise<FoundAccount> {
    return this.open(tx, provider, profile, (user) => this.onboarding.placeNewUser(tx, user, { invitationToken }));
  }

  /** Finds and locks the user, or creates them. Throws `EmailRequired` or `AddressUnproven`. */
  async open(
    tx: Transaction,
    provider: string,
    profile: OutsideProfile,
    placeNewUser?: (user: User) => Promise<unknown>,
  ): Promise<FoundAccount> {
    const linked = await this.lockLinkedUser(tx, provider, profile);
    let { user, isNewUser } = linked ? { user: linked, isNewUser: false } : await this.byAddress(tx, provider, profile);
    // Ahead of the organisation, whose invitation may be to one of these. Roles must wait for it.
    if (isNewUser && profile.otherEmails?.length) await this.identities.save(tx, user, provider, profile);
    if (isNewUser) await placeNewUser?.(user);
    const tellOwner = !isNewUser && user.emailVerified;
    if (vouches(profile.word) && profile.email === normalizeEmail(user.email))
      user = await this.proofs.accept(tx, user, provider);
    await this.identities.save(tx, user, provider, profile, { tellOwner });
    if (isNewUser && !user.emailVerified)
      await this.confirmations.send(tx, OWN_ADDRESS, user.id, { email: user.email });
    return { user, isNewUser };
  }

  private async lockLinkedUser(tx: Transaction, provider: string, profile: OutsideProfile): Promise<User | null> {
    await this.identities.lock(tx, provider, profile);
    const identity = await this.identities.find(tx, provider, profile);
    const user = identity && (await this.users.lockIfExists(tx, identity.userId));
    // It may have been unlinked or voided while this waited for the user's lock.
    return user && (await this.identities.find(tx, provider, profile))?.userId === user.id ? user : null;
  }

  private async byAddress(tx: Transaction, provider: string, profile: OutsideProfile): Promise<FoundAccount> {
    const { email, word, firstName, lastName, avatarUrl } = profile;
    if (!email) {
      throw new PlangateError('EmailRequired', 'The provider gave no e-mail address. Add one there, and try again.');
    }
    const existing = await this.users.lockByEmail(tx, email);
    const emailVerified = vouches(word, existing);
    const mustBeProven = provider === 'sso' || this.config.requireEmailVerification;
    // Where verification is required, a mailed link would later prove the address for an identity that may be a stranger's.
    if (!emailVerified && (existing || mustBeProven)) throw new AddressUnproven();
    if (existing) return { user: existing, isNewUser: false };
    const name = profile.name ?? defaultNameOf(email);
    return {
      user: await this.users.create(tx, { email, emailVerified, name, firstName, lastName, avatarUrl, provider }),
      isNewUser: true,
    };
  }
}
