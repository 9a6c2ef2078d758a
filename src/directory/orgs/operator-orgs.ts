import { Injectable } from '@nestjs/common';
import { Entitlements, type EntitlementsView } from '../../access/index.js';
import { notFound, RefusesInOutage, type Role } from '../../common/index.js';
import { Database, type Transaction } from '../../database/index.js';
import { isStorableText, PageQuery, parseInput, type Page } from '../../http/index.js';
import {
  lockOrg,
  MemberChanges,
  Membership,
  Organizations,
  Roster,
  Admissions,
  type Attribution,
  type MemberView,
} from '../../orgs/index.js';
import { Standings } from '../../plans/index.js';
import { Users } from '../../users/index.js';
import type { Filter, Given } from '../host-input.js';
import {
  CreateOrgBody,
  DirectoryQuery,
  SetMemberBody,
  UpdateOrgBody,
  type OrganizationDetailsView,
  type OrganizationSummaryView,
} from './directory.dto.js';
import { OrgDirectory } from './org-directory.js';

/**
 * Every organisation, for the host's code and the service API. `org` is an id or a slug; an unknown one is `NotFound`.
 * The plan's limits on members and organisations hold here too.
 *
 * @example
 * const { id } = await organizations.create({ name: 'Acme', ownerId: user.id });
 * await organizations.setMember(id, colleague.id, 'admin');
 */
@Injectable()
@RefusesInOutage()
export class OperatorOrgs {
  /** @internal */
  constructor(
    private readonly database: Database,
    private readonly directory: OrgDirectory,
    private readonly organizations: Organizations,
    private readonly users: Users,
    private readonly standings: Standings,
    private readonly roster: Roster,
    private readonly admissions: Admissions,
    private readonly changes: MemberChanges,
    private readonly entitled: Entitlements,
  ) {}

  get(org: string): Promise<OrganizationDetailsView> {
    return this.directory.read(org);
  }

  /** Oldest first. */
  async list(filter: Filter<DirectoryQuery> = {}): Promise<Page<OrganizationSummaryView>> {
    return this.directory.page(parseInput(DirectoryQuery, filter));
  }

  /** Without `ownerId` it has no member, and no trial. Throws `SlugTaken` or `ExternalIdTaken`. */
  async create(fields: Given<CreateOrgBody>): Promise<OrganizationDetailsView> {
    const { ownerId, ...org } = parseInput(CreateOrgBody, fields);
    const orgId = await this.database.transaction(async (tx) => {
      if (!ownerId) return this.organizations.establish(tx, org, null, 'operator');
      await this.users.lockOrNotFound(tx, ownerId);
      return (await this.organizations.create(tx, ownerId, org, 'operator')).id;
    });
    return this.get(orgId);
  }

  /** What is left out stays. `ownerId` adds an owner beside the others. */
  async update(org: string, changes: Given<UpdateOrgBody>): Promise<OrganizationDetailsView> {
    const { ownerId, ...fields } = parseInput(UpdateOrgBody, changes);
    await this.change(org, ownerId, async (tx, by) => {
      await this.organizations.change(tx, by, fields);
      if (ownerId) await this.assign(tx, by, ownerId, 'owner');
    });
    return this.get(org);
  }

  /** Removes its members and cancels its subscription. */
  delete(org: string): Promise<void> {
    return this.change(org, undefined, (tx, by) => this.organizations.delete(tx, by));
  }

  async members(org: string, page: Filter<PageQuery> = {}): Promise<Page<MemberView>> {
    const { orgId } = await this.standings.of(org);
    return this.roster.page(this.database.manager, orgId, parseInput(PageQuery, page));
  }

  /** Adds the user, or changes their role. Throws `ResourceLimitExceeded` or `LastOwner`. */
  async setMember(org: string, userId: string, role: Role | { role: Role }): Promise<MemberView> {
    const wanted = parseInput(SetMemberBody, typeof role === 'object' ? role : { role });
    return this.change(org, userId, async (tx, by) => {
      await this.assign(tx, by, userId, wanted.role);
      return this.roster.one(tx, by.orgId, userId);
    });
  }

  /** Throws `NotFound` for someone who is no member, or `LastOwner`. */
  removeMember(org: string, userId: string): Promise<void> {
    return this.change(org, undefined, async (tx, by) => {
      const member = isStorableText(userId) && (await tx.findOneBy(Membership, { orgId: by.orgId, userId }));
      if (!member) throw notFound('member');
      await this.changes.drop(tx, by, member);
    });
  }

  /** The plan, features, limits and meters, as a member sees them. */
  entitlements(org: string): Promise<EntitlementsView> {
    return this.entitled.ofOrg(org);
  }

  private async assign(tx: Transaction, by: Attribution, userId: string, role: Role): Promise<void> {
    const member = await tx.findOneBy(Membership, { orgId: by.orgId, userId });
    if (member) await this.changes.setRole(tx, by, member, role);
    else await this.admissions.admit(tx, by.orgId, { id: userId }, { role, via: 'operator', actor: 'operator' });
  }

  /** A user who may join is locked first, as everywhere. */
  private change<T>(
    org: string,
    joining: string | undefined,
    work: (tx: Transaction, by: Attribution) => Promise<T>,
  ): Promise<T> {
    return this.database.transaction(async (tx) => {
      const orgId = await this.standings.idOf(org, tx);
      if (joining !== undefined) await this.users.lockOrNotFound(tx, joining);
      await lockOrg(tx, orgId);
      // It may have been deleted while this waited.
      await this.standings.of(orgId, tx);
      return work(tx, { orgId, actor: 'operator' });
    });
  }
}
