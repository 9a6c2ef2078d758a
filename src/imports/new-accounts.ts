import { Injectable } from '@nestjs/common';
import { Audit, type AuditAction } from '../audit/index.js';
import type { Adoption } from '../billing/index.js';
import { Clock, newId } from '../common/index.js';
import { columnsOf, Events, rows, type Transaction } from '../database/index.js';
import type { Completion } from './completions.js';
import { Issuers, PROVIDERS } from './issuers.js';
import type { ImportedUser } from './imported-user.js';
import type { ImportOptions } from './imports.dto.js';
import { NewOrganizations } from './new-organizations.js';

const GIVEN = `
  json_to_recordset($1) as given(
    "userId" text, email text, "emailVerified" boolean, "passwordHash" text, name text, "firstName" text,
    "lastName" text, username text, disabled boolean, "externalId" text, "createdAt" timestamptz, "totpSecret" boolean
  )`;

const INSERT = `
  insert into plangate.users (
    id, email, email_verified, password_hash, name, first_name, last_name, username, provider, external_id,
    two_factor_enabled, disabled_at, created_at, updated_at
  )
  select "userId", email, "emailVerified" is true, "passwordHash", name, "firstName", "lastName", username, 'email',
    "externalId", "totpSecret", case when disabled then $2::timestamptz end, coalesce("createdAt", $2), $2
  from ${GIVEN}`;

// `updated_at` stays, since it tells the next import that nobody else has changed the account.
const COMPLETE = `
  update plangate.users u set
    email_verified = email_verified or "emailVerified" is true,
    password_hash = coalesce(password_hash, "passwordHash"),
    name = coalesce(given.name, u.name),
    external_id = coalesce(external_id, "externalId"),
    two_factor_enabled = two_factor_enabled or "totpSecret",
    disabled_at = coalesce(disabled_at, case when disabled then $2::timestamptz end),
    created_at = least(created_at, "createdAt")
  from ${GIVEN} where u.id = any($3) and u.id = "userId" and login_count = 0 returning 1`;

const LINK = `
  insert into plangate.identities (id, user_id, provider, issuer, subject, created_at, last_used_at)
  select *, $6, $6 from unnest($1::text[], $2::text[], $3::text[], $4::text[], $5::text[])`;

/** Someone else got between the plan and the write, so the batch is planned again. */
export class ChangedMeanwhile extends Error {}

/** The secret itself reaches the database only sealed. */
function asJson(accounts: Completion[]): string {
  return JSON.stringify(accounts.map((account) => ({ ...account, totpSecret: account.totpSecret !== undefined })));
}

/** Stores what a sign-up stores, for many users in a few statements. It sends no mail and no public event. */
@Injectable()
export class NewAccounts {
  constructor(
    private readonly organizations: NewOrganizations,
    private readonly issuers: Issuers,
    private readonly events: Events,
    private readonly audit: Audit,
    private readonly clock: Clock,
  ) {}

  /** Returns the Stripe customers that the new organisations are to have. */
  async create(tx: Transaction, users: ImportedUser[], options: ImportOptions): Promise<Adoption[]> {
    if (users.length === 0) return [];
    const accounts = users.map((user) => Object.assign({ userId: newId('usr'), orgId: newId('org') }, user));
    await tx.query(INSERT, [asJson(accounts), this.clock.now()]);
    await this.record(tx, 'user.created', accounts, { provider: 'email', imported: true });
    await this.addCredentials(tx, accounts);

    const alone = accounts.filter(({ places }) => !places);
    const orgs = alone.map(({ orgId, userId, email, orgName, name }) => ({
      orgId,
      userId,
      email,
      name: orgName ?? name,
    }));
    await this.organizations.create(tx, orgs, options);
    return alone.flatMap(({ orgId, stripeCustomerId: customerId }) => (customerId ? [{ orgId, customerId }] : []));
  }

  async complete(tx: Transaction, completions: Completion[]): Promise<void> {
    if (completions.length === 0) return;
    const values = [asJson(completions), this.clock.now(), completions.map(({ userId }) => userId)];
    if ((await rows(tx, COMPLETE, values)).length < completions.length) {
      throw new ChangedMeanwhile('A user signed in while their account was being completed.');
    }
    await this.record(tx, 'user.updated', completions, { imported: true });
    await this.addCredentials(tx, completions);
  }

  private record(
    tx: Transaction,
    action: AuditAction,
    accounts: Completion[],
    details: Record<string, unknown>,
  ): Promise<void> {
    return this.audit.record(
      tx,
      ...accounts.map(({ userId }) => ({ action, actor: 'operator' as const, userId, details })),
    );
  }

  private async addCredentials(tx: Transaction, accounts: Completion[]): Promise<void> {
    const factors = accounts.flatMap(({ userId, totpSecret: secret }) => (secret ? [{ userId, secret }] : []));
    if (factors.length > 0) await this.events.emit(tx, 'second-factors.imported', { factors });
    const links = accounts.flatMap((account) =>
      PROVIDERS.flatMap((provider) => {
        const subject = account[`${provider}Id`];
        return subject ? [[newId('idn'), account.userId, provider, this.issuers[provider], subject]] : [];
      }),
    );
    if (links.length > 0) await tx.query(LINK, [...columnsOf(links), this.clock.now()]);
  }
}
