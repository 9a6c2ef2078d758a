import type { Role } from '../common/index.js';
import type { AuthenticatedUser, CurrentOrganization } from '../policy/index.js';
import { blankSpender, snapshotOf, type Snapshot, type Spender } from '../credits/index.js';
import type { Meter, Standing } from '../plans/index.js';
import type { Facts, UsageFacts } from './facts/facts.js';

/** Someone with a valid session or API key, or whom a foreign sign-in knows: then `facts.foreign` is set. */
export interface Caller {
  user: AuthenticatedUser;
  facts: Facts;
  /** Whether the request named an organisation, rather than leaving it to be implied. */
  namedOrg: boolean;
  /** Set if they belong to the request's organisation, and their key may act in it. */
  member: Member | undefined;
}

/** A caller inside the request's organisation. */
export class Member {
  constructor(
    readonly user: AuthenticatedUser,
    readonly role: Role,
    readonly standing: Standing,
    private readonly facts: Facts,
    private readonly usage: UsageFacts,
  ) {}

  get org(): CurrentOrganization {
    const { row, plan } = this.standing;
    return { id: row.id, slug: row.slug ?? '', name: row.name, plan: plan.id, role: this.role };
  }

  get hasBudget(): boolean {
    return this.facts.memberBudgeted || this.facts.credential.budgeted;
  }

  get hasSeat(): boolean {
    return !this.facts.unseated;
  }

  get spender(): Spender {
    return { userId: this.user.id, apiKeyId: this.user.apiKeyId ?? undefined };
  }

  /** As the guards know it, if the route loads balances. */
  balanceOf(meter: Meter): Snapshot {
    const { balances, headcount } = this.usage;
    const loaded = balances?.get(meter.id);
    if (loaded) return loaded;
    // A meter that was never used has brought no member's terms along.
    const snapshot = snapshotOf(null, this.standing.row, headcount);
    const seat = { role: this.role, seat: this.hasSeat, addons: this.facts.addons };
    snapshot.spenders.set(this.user.id, blankSpender(this.standing.time, seat));
    return snapshot;
  }

  claimed(resource: string): number {
    return this.usage.resources?.[resource] ?? 0;
  }
}
