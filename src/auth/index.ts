export * from './auth.module.js';
export * from './device/device-request.entity.js';
export * from './device/device.module.js';
export * from './oauth/exchange/exchanges.js';
export * from './oauth/flow/app-return.js';
export * from './oauth/flow/browser.js';
export * from './oauth/flow/round-trips.js';
export * from './oauth/identities/outside-accounts.js';
export { Identity } from './oauth/index.js';
export { claimAt } from './oauth/providers/claims.js';
export * from './oauth/providers/openid-provider.js';
export { GOOGLE_ISSUER } from './oauth/providers/passport-recipes.js';
export * from './oauth/providers/provider.js';
export {
  openIdWord,
  vouches,
  wordForCanonical,
  wordInProvenDomain,
  wordOf,
  type Word,
} from './oauth/providers/vouching.js';
export * from './passkeys/passkey.entity.js';
export * from './passkeys/passkeys.module.js';
export * from './password/password-policy.js';
export { Username } from './password/password.dto.js';
export * from './sign-in/index.js';
export * from './two-factor/two-factor.js';
