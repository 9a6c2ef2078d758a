import { roleAtLeast, type Role } from '../../common/index.js';
import type { ImportedUser, Place } from '../imported-user.js';

export interface Member {
  row: number;
  email: string;
  role: Role;
  disabled: boolean;
}

export interface Team {
  /** By which a repeat finds it. Never by its name, which anybody can give to an organisation. */
  externalId: string;
  name: string;
  customerId?: string;
  members: Map<string, Member>;
}

const externalIdOf = ({ id, name = '' }: Place): string => id ?? `team:${name.normalize('NFC').toLowerCase()}`;

/** Gathers the teams of a source, whose members may stand anywhere in it. */
export class GatheredTeams {
  private readonly teams = new Map<string, Team>();
  private readonly teamOfCustomer = new Map<string, string>();

  conflictOf({ places = [] }: ImportedUser): string | undefined {
    for (const place of places) {
      const [externalId, customerId] = [externalIdOf(place), place.stripeCustomerId];
      if (!customerId) continue;
      const earlier = this.teams.get(externalId)?.customerId ?? customerId;
      if (earlier !== customerId)
        return `An earlier row gives this team the Stripe customer ${earlier}. It can have one.`;
      if ((this.teamOfCustomer.get(customerId) ?? externalId) !== externalId) {
        return `An earlier row gives ${customerId} to another team.`;
      }
    }
    return undefined;
  }

  add({ row, email, disabled = false, places = [] }: ImportedUser): void {
    for (const place of places) {
      const externalId = externalIdOf(place);
      const team: Team = this.teams.get(externalId) ?? { externalId, name: externalId, members: new Map() };
      this.teams.set(externalId, team);
      if (team.name === externalId) team.name = place.name ?? externalId;
      team.customerId ??= place.stripeCustomerId;
      if (team.customerId) this.teamOfCustomer.set(team.customerId, externalId);
      const earlier = team.members.get(email);
      if (!earlier || roleAtLeast(place.role, earlier.role))
        team.members.set(email, { row, email, role: place.role, disabled });
    }
  }

  /** Whole teams, with about `size` members in all. */
  *batches(size: number): Generator<Team[]> {
    const batch: Team[] = [];
    let members = 0;
    for (const team of this.teams.values()) {
      batch.push(team);
      members += team.members.size;
      if (members < size) continue;
      yield batch.splice(0);
      members = 0;
    }
    if (batch.length > 0) yield batch;
  }
}
