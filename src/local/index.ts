export { readKeptValue } from './data-dir.js';
export { hasEmbeddedPostgres, startEmbeddedPostgres } from './embedded-postgres.js';
export { freePort } from './free-port.js';
export * from './stand-ins.js';
export * from './welcome.js';
