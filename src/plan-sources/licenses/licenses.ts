import { Injectable } from '@nestjs/common';
import { MoreThan } from 'typeorm';
import { Audit } from '../../audit/index.js';
import { Clock, DAY, later, newId, notFound, PlangateError } from '../../common/index.js';
import type { Page, PageQuery } from '../../http/index.js';
import { Cipher, randomToken, sha256 } from '../../secrets/index.js';
import { Database, type Transaction } from '../../database/index.js';
import { Catalog, PlanChanges } from '../../plans/index.js';
import { lockOrg } from '../../orgs/index.js';
import { License } from './license.entity.js';
import { licenseView, type IssuedLicenseView, type IssueLicenseBody, type LicenseView } from './licenses.dto.js';
import { licensesRunningPast } from './running.js';

/** 96 bits. Hexadecimal has no two characters that look alike. */
const KEY_DIGITS = 24;

/** The operator's side of licence keys. */
@Injectable()
export class Licenses {
  constructor(
    private readonly database: Database,
    private readonly catalog: Catalog,
    private readonly changes: PlanChanges,
    private readonly cipher: Cipher,
    private readonly audit: Audit,
    private readonly clock: Clock,
  ) {}

  async issue(wanted: IssueLicenseBody, idempotencyKey?: string): Promise<IssuedLicenseView> {
    const terms = { plan: this.catalog.plan(wanted.plan).id, days: wanted.days ?? null };
    // A repeat derives the same key, so that it can be answered although no key is stored.
    const digits = this.cipher
      .mac('license', idempotencyKey ?? randomToken())
      .slice(0, KEY_DIGITS)
      .toUpperCase();
    const key = digits.replace(/.{4}(?!$)/g, '$&-');
    const keyHash = sha256(digits);
    const id = newId('lic');
    const now = this.clock.now();

    return this.database.transaction(async (tx) => {
      const fresh = { id, keyHash, keyLast4: digits.slice(-4), createdAt: now, ...terms };
      await tx.createQueryBuilder().insert().into(License).values(fresh).orIgnore().execute();
      const license = await tx.findOneByOrFail(License, { keyHash });
      if (license.id === id) {
        await this.audit.record(tx, { action: 'license.issued', actor: 'operator', targetId: id, details: terms });
        return { ...licenseView(license, now), key };
      }
      if (license.plan !== terms.plan || license.days !== terms.days) {
        throw new PlangateError('IdempotencyKeyReused', 'This Idempotency-Key issued another license. Send a new one.');
      }
      return { ...licenseView(license, now), key, replayed: true };
    });
  }

  /** Every licence, or those of one organisation. */
  async page(query: PageQuery, orgId?: string): Promise<Page<LicenseView>> {
    const found = await this.database.manager.find(License, {
      where: { id: MoreThan(query.position() ?? ''), ...(orgId !== undefined && { orgId }) },
      order: { id: 'ASC' },
      take: query.limit + 1,
    });
    const views = found.map((license) => licenseView(license, this.clock.now()));
    return query.pageOf(views, ({ id }) => id);
  }

  /** Ends the licence at once, or keeps it from being activated. */
  revoke(id: string): Promise<LicenseView> {
    return this.database.transaction(async (tx) => {
      const holder = (await tx.findOneBy(License, { id }))?.orgId;
      if (holder) await lockOrg(tx, holder);
      const license = await tx.findOne(License, { where: { id }, lock: { mode: 'for_no_key_update' } });
      if (!license) throw notFound('license');
      const now = this.clock.now();
      if (!license.revokedAt) {
        const orgId = license.orgId ?? undefined;
        await tx.update(License, { id }, { revokedAt: now });
        if (orgId) await this.changes.revoke(tx, orgId, 'license', id);
        await this.closeGap(tx, license, now);
        await this.audit.record(tx, { action: 'license.revoked', actor: 'operator', orgId, targetId: id });
      }
      return licenseView({ ...license, revokedAt: now }, now);
    });
  }

  /** Under the organisation's lock. Licences that were added to a revoked one's end must not inherit its days. */
  private async closeGap(tx: Transaction, { orgId, plan, days, expiresAt }: License, now: Date): Promise<void> {
    if (!orgId || !days || !expiresAt || expiresAt <= now) return;
    const unused = Math.min(+expiresAt - +now, days * DAY);
    for (const next of await licensesRunningPast(tx, this.catalog, { orgId, plan }, expiresAt)) {
      const endsAt = later(next.expiresAt as Date, -unused);
      await tx.update(License, { id: next.id }, { expiresAt: endsAt });
      await this.changes.grant(tx, orgId, { source: 'license', reference: next.id, plan: next.plan, endsAt });
    }
  }
}
