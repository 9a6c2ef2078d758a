import type { defineJob, Jobs, Transaction } from '../database/index.js';

type OrgJob = ReturnType<typeof defineJob<{ orgId: string }>>;

/** Such a job looks afresh at what the organisation needs, so one that waits is enough. */
export function enqueueOnce(jobs: Jobs, tx: Transaction, job: OrgJob, orgId: string): Promise<void> {
  return jobs.enqueue(tx, job, { orgId }, { key: `${job.name}:${orgId}` });
}
