import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { EntityManager } from 'typeorm';
import { Clock, notFound } from '../common/index.js';
import { Batcher, Database, rows } from '../database/index.js';
import { Catalog } from './catalog/catalog.js';
import { isOrgReference, orgIdSql, STANDING, standingSql, type StandingRow } from './standing-sql.js';
import { Standing } from './standing.js';

// The subselect hides the array's length from the planner, which then keeps one generic plan.
const LOAD = {
  name: 'plangate_standings',
  text: `
    select ${standingSql(orgIdSql('q.reference'))} as standing
    from unnest((select $1::text[])) with ordinality q(reference, n) order by q.n`,
};

interface Loaded {
  standing: StandingRow | null;
}

/** Reads what organisations are entitled to. That always comes from the database. */
@Injectable()
export class Standings {
  private readonly lookups = new Batcher<string, StandingRow | null>((references) => this.loadTogether(references), {
    maxSize: 256,
    maxInFlight: 2,
  });
  private readonly ids = new LRUCache<string, string>({ max: 10_000 });

  constructor(
    private readonly database: Database,
    private readonly catalog: Catalog,
    private readonly clock: Clock,
  ) {}

  /** By id or slug. Throws `NotFound` for an organisation that does not exist, or no longer does. */
  async of(org: string, manager?: EntityManager): Promise<Standing> {
    if (!isOrgReference(org)) throw notFound('organization');
    const row = manager ? (await rows<Loaded>(manager, LOAD.text, [[org]]))[0]?.standing : await this.lookups.add(org);
    if (!row) throw notFound('organization');
    return this.from(row);
  }

  /** For an id that is known to exist, though the organisation may have been deleted. */
  async evenIfDeleted(manager: EntityManager, orgId: string): Promise<Standing> {
    const sql = `select ${standingSql('$1', { evenIfDeleted: true })} as standing`;
    return this.from((await rows<Loaded>(manager, sql, [orgId]))[0]?.standing as StandingRow);
  }

  /** Remembered, since a slug never passes to another organisation. So the organisation may have been deleted since. */
  async idOf(org: string, manager?: EntityManager): Promise<string> {
    const known = this.ids.get(org);
    if (known) return known;
    const { orgId } = await this.of(org, manager);
    this.ids.set(org, orgId);
    return orgId;
  }

  from(row: StandingRow): Standing {
    return new Standing(this.catalog, STANDING.unpack(row), this.clock.now().getTime());
  }

  private async loadTogether(references: string[]): Promise<(StandingRow | null)[]> {
    const distinct = [...new Set(references)];
    const loaded = await this.database.prepared<Loaded>(LOAD, [distinct]);
    return references.map((reference) => loaded[distinct.indexOf(reference)]?.standing ?? null);
  }
}
