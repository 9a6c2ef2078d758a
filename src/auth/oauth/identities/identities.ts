import { Injectable } from '@nestjs/common';
import { In, MoreThan, type EntityManager } from 'typeorm';
import { Audit } from '../../../audit/index.js';
import { Clock, newId, notFound, PlangateError } from '../../../common/index.js';
import { Links } from '../../../http/index.js';
import { Events, lockUntilCommit, violates, type Transaction } from '../../../database/index.js';
import { defineMail, Mailer } from '../../../mail/index.js';
import type { User } from '../../../users/index.js';
import { WaysIn } from '../../sign-in/index.js';
import type { OutsideProfile } from '../providers/provider.js';
import { identityView } from './identities.dto.js';
import { Identity } from './identity.entity.js';

const identityLinked = defineMail('identity-linked', ({ provider, url }: { provider: string; url: string }) => ({
  subject: 'A new way to sign in was added to your account',
  paragraphs: [
    `Your account can now be signed in to with ${provider}.`,
    'If that was not you, remove the link and change your password.',
  ],
  action: { label: 'Review your account', url },
}));

function identityTaken(): PlangateError {
  return new PlangateError('IdentityTaken', 'That identity is linked to another account. Unlink it there first.');
}

/** The links between users and their accounts elsewhere. Each change is given a locked user. */
@Injectable()
export class Identities {
  constructor(
    private readonly waysIn: WaysIn,
    private readonly events: Events,
    private readonly mailer: Mailer,
    private readonly links: Links,
    private readonly audit: Audit,
    private readonly clock: Clock,
  ) {
    // An organisation's SSO does not count, since its owner or its plan can end it at any time.
    waysIn.register((tx, userId) =>
      tx.existsBy(Identity, { userId, provider: In(waysIn.providers.map(({ id }) => id)) }),
    );
    events.during('user.credentials-void', async (tx, { userId }) => {
      await tx.delete(Identity, { userId });
      await events.emit(tx, 'user.roles-asserted', { userId, roles: [] });
    });
    events.during('user.listing-addresses', async (tx, { userId, addresses }) => {
      addresses.push(...(await this.of(tx, userId)).flatMap(({ otherEmails }) => otherEmails));
    });
    events.during('user.exporting', async (tx, { userId, parts }) => {
      const own = await this.of(tx, userId);
      parts.identities = own.map((identity) => ({
        ...identityView(identity),
        subject: identity.subject,
        otherEmails: identity.otherEmails,
      }));
    });
  }

  of(manager: EntityManager, userId: string, after: string | null = null, take?: number): Promise<Identity[]> {
    return manager.find(Identity, { where: { userId, id: MoreThan(after ?? '') }, order: { id: 'ASC' }, take });
  }

  find(tx: Transaction, provider: string, { issuer, subject }: OutsideProfile): Promise<Identity | null> {
    return tx.findOneBy(Identity, { provider, issuer, subject });
  }

  /** Makes sign-ins of one identity take turns. Take it before the user's lock. */
  lock(tx: Transaction, provider: string, { issuer, subject }: OutsideProfile): Promise<void> {
    return lockUntilCommit(tx, `identity:${provider}:${issuer}:${subject}`);
  }

  /** Links the identity, or notes its use. Throws `IdentityTaken`. */
  async save(
    tx: Transaction,
    user: User,
    provider: string,
    profile: OutsideProfile,
    { tellOwner = false } = {},
  ): Promise<Identity> {
    const { issuer, subject, email, roles, otherEmails = [] } = profile;
    const now = this.clock.now();
    const known = await this.find(tx, provider, profile);
    if (known && known.userId !== user.id) throw identityTaken();
    const identity =
      known ?? tx.create(Identity, { id: newId('idn'), userId: user.id, provider, issuer, subject, createdAt: now });
    Object.assign(identity, { email, otherEmails, lastUsedAt: now });

    if (known) await tx.update(Identity, { id: known.id }, { email, otherEmails, lastUsedAt: now });
    else await this.add(tx, identity);
    if (!known && tellOwner) await this.announce(tx, user, provider);
    if (roles) await this.events.emit(tx, 'user.roles-asserted', { userId: user.id, roles });
    return identity;
  }

  /** Throws `NotFound` or `LastSignInMethod`. */
  async unlink(tx: Transaction, user: User, id: string): Promise<void> {
    const userId = user.id;
    const identity = await tx.findOneBy(Identity, { id, userId });
    if (!identity) throw notFound('identity');
    const { provider } = identity;
    await tx.delete(Identity, { id });
    await this.waysIn.requireOneLeft(tx, user);
    if (provider === 'oidc') await this.events.emit(tx, 'user.roles-asserted', { userId, roles: [] });
    await this.audit.record(tx, { action: 'identity.unlinked', userId, targetId: id, details: { provider } });
  }

  private async add(tx: Transaction, identity: Identity): Promise<void> {
    const { id: targetId, userId, provider } = identity;
    await tx.insert(Identity, identity).catch((error: unknown) => {
      throw violates(error, 'identities_subject_key') ? identityTaken() : error;
    });
    await this.audit.record(tx, { action: 'identity.linked', userId, targetId, details: { provider } });
  }

  private async announce(tx: Transaction, user: User, provider: string): Promise<void> {
    const name = this.waysIn.nameOf(provider);
    await this.mailer.send(tx, identityLinked, user.email, { provider: name, url: this.links.app('/account') });
  }
}
