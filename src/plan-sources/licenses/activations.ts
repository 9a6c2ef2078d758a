import { Injectable } from '@nestjs/common';
import { Audit } from '../../audit/index.js';
import { Clock, DAY, later, PlangateError } from '../../common/index.js';
import { normalizeCode, sha256 } from '../../secrets/index.js';
import type { Transaction } from '../../database/index.js';
import { Catalog, PlanChanges } from '../../plans/index.js';
import { attributionOf, lockAs, type Acting } from '../../orgs/index.js';
import { License } from './license.entity.js';
import { licenseView, statusOf, type ActivateLicenseBody, type LicenseView } from './licenses.dto.js';
import { licensesRunningPast } from './running.js';

/** The customer's side of licence keys. */
@Injectable()
export class Activations {
  constructor(
    private readonly catalog: Catalog,
    private readonly changes: PlanChanges,
    private readonly audit: Audit,
    private readonly clock: Clock,
  ) {}

  /** Repeating it in the same organisation changes nothing. */
  async activate(tx: Transaction, acting: Acting, { key, deviceId }: ActivateLicenseBody): Promise<LicenseView> {
    await lockAs(tx, acting, 'billing:manage');
    const { orgId } = acting;
    const where = { keyHash: sha256(normalizeCode(key)) };
    const license = await tx.findOne(License, { where, lock: { mode: 'for_no_key_update' } });
    if (!license) throw new PlangateError('InvalidToken', 'This license key is not valid. Check it and try again.');
    if (license.orgId !== null && license.orgId !== orgId) {
      const message = 'This license key belongs to another organization. Use that one, or get a new key.';
      throw new PlangateError('LicenseAlreadyActivated', message);
    }

    const now = this.clock.now();
    const status = statusOf(license, now);
    if (status === 'active') return licenseView(license, now);
    if (status !== 'unused') throw new PlangateError('InvalidToken', `This license is ${status}. Get a new key.`);
    const { id, plan, days, keyLast4 } = license;
    if (!this.catalog.plansByAnyId.has(plan)) {
      throw new PlangateError('InvalidToken', 'This license is for a plan that is no longer offered. Contact support.');
    }

    // Renewing early loses no days: a licence's own begin where those of the same plan end.
    const [last] = await licensesRunningPast(tx, this.catalog, { orgId, plan }, now);
    const expiresAt = days === null ? null : later(last?.expiresAt ?? now, days * DAY);
    const activation = { orgId, deviceId: deviceId ?? null, activatedAt: now, expiresAt };
    await tx.update(License, { id }, activation);
    await this.changes.grant(tx, orgId, { source: 'license', reference: id, plan, endsAt: expiresAt });
    const details = { plan, keyLast4, expiresAt };
    await this.audit.record(tx, { ...attributionOf(acting), action: 'license.activated', targetId: id, details });
    return licenseView({ ...license, ...activation }, now);
  }
}
