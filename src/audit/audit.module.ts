import { Global, Module } from '@nestjs/common';
import { DAY } from '../common/index.js';
import { Config } from '../config/index.js';
import { Jobs } from '../database/index.js';
import { AuditLogController, ServiceAuditLogController } from './audit-log.controller.js';
import { Audit } from './audit.js';

@Global()
@Module({
  controllers: [AuditLogController, ServiceAuditLogController],
  providers: [Audit],
  exports: [Audit],
})
export class AuditModule {
  constructor({ auditRetentionDays }: Config, jobs: Jobs) {
    if (auditRetentionDays !== undefined) jobs.sweepExpired('audit_log', auditRetentionDays * DAY, 'created_at');
  }
}
