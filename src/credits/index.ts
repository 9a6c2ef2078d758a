export { AmountBody, GrantBody, MeterStatusView } from './credits.dto.js';
export * from './credits.js';
export * from './credits.module.js';
export * from './credits.types.js';
export type { Purse } from './engine/arithmetic/purse.js';
export * from './engine/arithmetic/state.js';
export { detailsOf, statusOf } from './engine/arithmetic/status.js';
export * from './engine/queue/credit-engine.js';
export type { SpenderMarks } from './engine/queue/snapshot-memory.js';
export type { Snapshot } from './engine/records.js';
export {
  balanceSql,
  blankSpender,
  headcountSql,
  isHoldingSql,
  snapshotOf,
  type PackedBalance,
} from './engine/storage/snapshots.js';
export * from './holds.js';
export * from './idempotency.js';
export * from './ledger-audit.js';
export * from './operator-grants.js';
export * from './overage/overage-bills.js';
export { SpendLimits } from './overage/spend-limits.js';
export * from './request-charge.js';
export { rescaledMeters } from './meter-scales.js';
export { amountSql } from './reports/amount-sql.js';
export { LedgerReport } from './reports/ledger-report.js';
export { LedgerEntryView, LedgerQuery } from './reports/reports.dto.js';
