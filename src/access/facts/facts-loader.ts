import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Clock } from '../../common/index.js';
import { CreditEngine, snapshotOf, type Snapshot, type SpenderMarks } from '../../credits/index.js';
import { Batcher, Database, Optimism } from '../../database/index.js';
import { Catalog } from '../../plans/index.js';
import {
  CALLER_FIELDS,
  changesStatement,
  factsStatement,
  LOOKUPS,
  type FactParts,
  type Found,
  type Lookup,
} from './facts-statement.js';
import { IMPLIED_ORG, READS_BALANCES, USAGE, type Facts, type FactsQuery, type UsageFacts } from './facts.js';

/** Pairs of a credential and an organisation. Each takes about a kilobyte. */
const MAX_CALLERS = 10_000;

export interface Loaded {
  facts: Facts;
  usage: UsageFacts;
}

interface Pending extends Lookup {
  /** What the caller is remembered under. Foreign callers are read each time. */
  name: string | undefined;
  snapshots?: Map<string, Snapshot>;
}

/**
 * Every request asks the database, so a revocation, a change of role or a lapsed plan holds on the very next one.
 * What was read before only makes the question cheaper: the statement confirms it row by row, or reads it anew.
 */
@Injectable()
export class FactsLoader {
  private readonly callers = new LRUCache<string, Facts>({ max: MAX_CALLERS });
  private readonly optimism = new Optimism();
  private readonly lookups = new Batcher<FactsQuery, Loaded | undefined>((queries) => this.loadTogether(queries), {
    maxSize: 256,
    maxInFlight: 2,
  });

  constructor(
    private readonly database: Database,
    private readonly catalog: Catalog,
    private readonly engine: CreditEngine,
    private readonly clock: Clock,
  ) {}

  /** `undefined` if there is no such credential. */
  load(query: FactsQuery): Promise<Loaded | undefined> {
    return this.lookups.add(query);
  }

  private async loadTogether(queries: FactsQuery[]): Promise<(Loaded | undefined)[]> {
    const now = this.clock.now().getTime();
    const lookups = queries.map((query) => this.lookupOf(query, now));
    const asked = queries.reduce((all, { usage }) => all | usage, 0);
    const parts: FactParts = {
      foreign: lookups.some(({ name }) => name === undefined),
      implied: lookups.some(({ org }) => org === IMPLIED_ORG),
      resources: (asked & USAGE.resources) > 0,
      balances: (asked & READS_BALANCES) > 0,
      spenders: lookups.some(({ wantsSpenders }) => wantsSpenders),
      headcount: (asked & READS_BALANCES) > 0 && this.catalog.countsSeats,
    };
    const sent = JSON.stringify(lookups.map((lookup, n) => LOOKUPS.rowOf(lookup, n)));
    const mayBeKnown = !parts.resources && !parts.headcount && lookups.every(({ known }) => known);
    if (mayBeKnown && this.optimism.suits(lookups.length)) {
      const { implied, balances } = parts;
      const changes = await this.database.prepared(changesStatement({ implied, balances }), [sent]);
      if (changes.length === 0) return lookups.map(asKnown);
    }

    const results: (Loaded | undefined)[] = [];
    for (const found of await this.database.prepared<Found>(factsStatement(parts), [sent, now])) {
      const lookup = lookups[found.n] as Pending;
      if (lookup.known && !(found.isCurrent && isAllKnown(lookup, found))) this.optimism.noteChange();
      results[found.n] = this.factsOf(lookup, found);
    }
    return results;
  }

  private lookupOf({ credential, org, usage }: FactsQuery, now: number): Pending {
    const name = typeof credential === 'string' ? `${credential} ${org ?? '/'}` : undefined;
    const known = name === undefined ? undefined : this.callers.get(name);
    const charges = (usage & USAGE.charge) > 0;
    const wantsSpenders = charges || ((usage & USAGE.balances) > 0 && this.catalog.countsSpenders);
    const lookup: Pending = {
      credential,
      org,
      usage,
      wantsSpenders,
      name,
      known,
      knownBalances: undefined,
      snapshots: undefined,
    };
    if (!known?.standing || (usage & READS_BALANCES) === 0) return lookup;

    [lookup.knownBalances, lookup.snapshots] = [[], new Map()];
    const spenders = wantsSpenders ? spenderMarksOf(known) : [];
    for (const meter of this.catalog.meters.values()) {
      const snapshot = this.engine.remembered(known.standing, meter, spenders, now);
      if (!snapshot) continue;
      // A charge is decided by its hold, which will start from a busy balance's last write.
      const isNeedless = charges && this.engine.isBusy({ accountId: known.standing.id, meter });
      lookup.knownBalances.push(isNeedless ? meter.id : `${meter.id} ${snapshot.version}`);
      lookup.snapshots.set(meter.id, snapshot);
    }
    return lookup;
  }

  private factsOf(lookup: Pending, found: Found): Loaded | undefined {
    const caller = found.isCurrent ? lookup.known : this.learn(lookup, found);
    if (!caller) return undefined;
    const { headcount, resources } = found;
    return { facts: caller, usage: { balances: this.balancesOf(caller, lookup, found), headcount, resources } };
  }

  /** Who is no member has no row that would tell when they become one, so that is not remembered. */
  private learn({ name, org }: Pending, found: Found): Facts | undefined {
    const caller = found.caller ? CALLER_FIELDS.unpack(found.caller) : undefined;
    if (name === undefined) return caller;
    if (caller && (org === null || caller.standing)) this.callers.set(name, caller);
    else this.callers.delete(name);
    return caller;
  }

  private balancesOf(
    { standing }: Facts,
    { snapshots }: Pending,
    { balances, headcount }: Found,
  ): UsageFacts['balances'] {
    if (!balances || !standing) return null;
    const byMeter = new Map<string, Snapshot>();
    for (const [id, packed] of balances) {
      const meter = this.catalog.meters.get(id);
      if (!meter) continue;
      const snapshot = packed ? snapshotOf(packed, standing, headcount) : (snapshots?.get(id) as Snapshot);
      if (packed || snapshot.headcount !== headcount) {
        snapshot.headcount = headcount;
        this.engine.offer({ accountId: standing.id, meter }, snapshot);
      }
      byMeter.set(id, snapshot);
    }
    return byMeter;
  }
}

function asKnown({ known, snapshots }: Pending): Loaded {
  return { facts: known as Facts, usage: { balances: snapshots ?? null, headcount: null, resources: null } };
}

function isAllKnown({ knownBalances }: Pending, { balances }: Found): boolean {
  return (balances?.length ?? 0) === (knownBalances?.length ?? 0) && !balances?.some(([, packed]) => packed);
}

function spenderMarksOf({ credential, marks }: Facts): SpenderMarks {
  const spenders: SpenderMarks = [[credential.userId, marks.membership]];
  if (credential.isKey) spenders.push([credential.id, marks.credential]);
  return spenders;
}
