import { Module } from '@nestjs/common';
import { PlansModule } from '../plans/index.js';
import { CreditsController } from './credits.controller.js';
import { Credits } from './credits.js';
import { DevicesController } from './devices.controller.js';
import { Committer } from './engine/queue/committer.js';
import { CreditEngine } from './engine/queue/credit-engine.js';
import { Storage } from './engine/storage/storage.js';
import { FreeAllowances } from './free-allowance/free-allowances.js';
import { Succession } from './free-allowance/succession.js';
import { Holds } from './holds.js';
import { LedgerAudit } from './ledger-audit.js';
import { MeterScales } from './meter-scales.js';
import { CreditNotices } from './notices.js';
import { OperatorGrants } from './operator-grants.js';
import { OverageBills } from './overage/overage-bills.js';
import { SpendLimits } from './overage/spend-limits.js';
import { SpendNotices } from './overage/spend-notices.js';
import { SpendingController } from './overage/spending.controller.js';
import { LedgerReport } from './reports/ledger-report.js';
import { PublicStatsController } from './reports/public-stats.controller.js';
import { ReportsController } from './reports/reports.controller.js';
import { UsageReport } from './reports/usage-report.js';
import { SpendingKeys } from './spending-keys.js';

const services = [CreditEngine, Credits, Holds, LedgerAudit, LedgerReport, SpendLimits, OverageBills];

@Module({
  imports: [PlansModule],
  controllers: [CreditsController, DevicesController, ReportsController, PublicStatsController, SpendingController],
  providers: [
    ...services,
    Committer,
    Storage,
    SpendingKeys,
    FreeAllowances,
    Succession,
    MeterScales,
    CreditNotices,
    SpendNotices,
    OperatorGrants,
    UsageReport,
  ],
  exports: services,
})
export class CreditsModule {}
