export * from './licenses/license.entity.js';
export { IssueLicenseBody } from './licenses/licenses.dto.js';
export * from './licenses/licenses.js';
export * from './operator/operator-overrides.js';
export { SetPlanBody } from './operator/operator-plans.dto.js';
export * from './operator/operator-plans.js';
export * from './operator/overrides.dto.js';
export * from './plan-sources.module.js';
