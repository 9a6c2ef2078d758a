import { Module } from '@nestjs/common';
import { BillingModule } from '../billing/index.js';
import { CreditsModule } from '../credits/index.js';
import { PlansModule } from '../plans/index.js';
import { SessionsModule } from '../sessions/index.js';
import { UsersModule } from '../users/index.js';
import { CatalogDiff } from './catalog-diff/catalog-diff.js';
import { OrgHistoryController } from './customers/org-history.controller.js';
import { UserSessionsController } from './customers/user-sessions.controller.js';
import { FailedJobs } from './failures/failed-jobs.js';
import { FailedWebhooks } from './failures/failed-webhooks.js';
import { FailuresController } from './failures/failures.controller.js';
import { GateReport } from './gates/gate-report.js';
import { Upgrades } from './gates/upgrades.js';
import { HeaviestOrgs } from './overview/heaviest-orgs.js';
import { OverviewController } from './overview/overview.controller.js';
import { Overview } from './overview/overview.js';

/** What the operator reads of the whole business: the service routes behind the console, and `catalog diff`. */
@Module({
  imports: [UsersModule, SessionsModule, PlansModule, CreditsModule, BillingModule],
  controllers: [OverviewController, OrgHistoryController, UserSessionsController, FailuresController],
  providers: [Overview, HeaviestOrgs, GateReport, Upgrades, FailedJobs, FailedWebhooks, CatalogDiff],
})
export class ConsoleModule {}
