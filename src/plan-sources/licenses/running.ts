import { In, IsNull, MoreThan } from 'typeorm';
import type { Transaction } from '../../database/index.js';
import type { Catalog } from '../../plans/index.js';
import { License } from './license.entity.js';

/** An organisation's licences of one plan, under any id that it has had, which end after `time`. The last to end is first. */
export function licensesRunningPast(
  tx: Transaction,
  catalog: Catalog,
  { orgId, plan }: { orgId: string; plan: string },
  time: Date,
): Promise<License[]> {
  const present = catalog.plansByAnyId.get(plan);
  const ids = [...catalog.plansByAnyId].filter(([, each]) => each === present).map(([id]) => id);
  const where = { orgId, plan: In([plan, ...ids]), revokedAt: IsNull(), expiresAt: MoreThan(time) };
  return tx.find(License, { where, order: { expiresAt: 'DESC' } });
}
