import { Module } from '@nestjs/common';
import { PlansModule } from '../plans/index.js';
import { UsersModule } from '../users/index.js';
import { Budgets } from './budgets.js';
import { InvitationsController } from './invitations/invitations.controller.js';
import { Invitations } from './invitations/invitations.js';
import { InviteesController } from './invitations/invitees.controller.js';
import { Invitees } from './invitations/invitees.js';
import { Departures } from './members/departures.js';
import { MemberChanges } from './members/member-changes.js';
import { MembersController } from './members/members.controller.js';
import { Roster } from './members/roster.js';
import { SeatAssignments } from './members/seat-assignments.js';
import { Admissions } from './members/admissions.js';
import { Memberships } from './memberships.js';
import { Onboarding } from './onboarding.js';
import { OrgFeatures } from './org-features.js';
import { OrgLimits } from './org-limits.js';
import { OrganizationsController } from './organizations.controller.js';
import { Organizations } from './organizations.js';
import { RolesController } from './roles/roles.controller.js';

const shared = [
  Organizations,
  Memberships,
  OrgLimits,
  OrgFeatures,
  Onboarding,
  Budgets,
  Admissions,
  Roster,
  MemberChanges,
];

@Module({
  imports: [UsersModule, PlansModule],
  controllers: [OrganizationsController, MembersController, InvitationsController, InviteesController, RolesController],
  providers: [...shared, SeatAssignments, Departures, Invitations, Invitees],
  exports: shared,
})
export class OrgsModule {}
