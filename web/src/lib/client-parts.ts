// What the pages share with the React parts, beyond what that package exports.
export { useTopUpPacks } from '../../../packages/client/src/react/auto-top-up.js';
export { addonLines } from '../../../packages/client/src/react/offer-lines.js';
export { useMissingPlan } from '../../../packages/client/src/react/packs.js';
export { retryOutages, useSessionKey } from '../../../packages/client/src/react/queries.js';
export { Segments } from '../../../packages/client/src/react/segments.js';
export { UsageMeterOf } from '../../../packages/client/src/react/usage-meter.js';
