export type { Assertion } from './assertion.js';
export * from './entities.js';
export * from './foreign-facts.js';
export * from './foreign-sign-in.js';
export * from './foreign-sign-in.module.js';
export type { Arrival } from './host/host-sign-in.js';
export * from './named-memberships.js';
