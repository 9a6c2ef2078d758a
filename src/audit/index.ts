export type { AuditAction } from './actions.js';
export * from './audit.js';
export * from './audit.module.js';
export type { Behalf } from './behalf.js';
