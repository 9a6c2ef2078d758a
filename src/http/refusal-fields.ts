import { ROLES, type ErrorCode } from '../common/index.js';

/** A JSON schema, which `optional` may mark. */
export type RefusalField = { optional?: true } & Record<string, unknown>;

const text = { type: 'string' };
const number = { type: 'number' };
const time = { type: 'string', format: 'date-time' };
const texts = { type: 'array', items: text };
const seconds = { type: 'integer', description: 'Seconds to wait.' };
const nullable = (field: RefusalField): RefusalField => ({ ...field, nullable: true });
const optional = (field: RefusalField): RefusalField => ({ ...field, optional: true });

const wayOn = optional({
  type: 'object',
  description:
    'The cheapest purchase that would admit the request. `assign` is a kind of seat, and `afterwards` a second step; `checkout` takes the rest.',
  properties: {
    plan: text,
    step: text,
    addons: { type: 'object', additionalProperties: number },
    assign: text,
    pack: text,
    count: number,
    afterwards: { type: 'object', properties: { pack: text, count: number, overage: { type: 'boolean' } } },
  },
});

const upgrade = {
  wayOn,
  currentPlan: text,
  requiredPlan: nullable({ ...text, description: '`null` where no plan would admit the request.' }),
  upgradeUrl: text,
};

const overage = optional({
  ...text,
  enum: ['off', 'unpaid', 'overdue', 'max'],
  description: 'Why overage did not step in.',
});

/**
 * What each code carries beside `statusCode`, `error` and `message`. The OpenAPI document is written from this table,
 * and the client's `Refusal` type from that: run `npm run generate:client` after a change.
 */
export const REFUSAL_FIELDS: Partial<Record<ErrorCode, Record<string, RefusalField>>> = {
  ValidationFailed: { details: { type: 'object', additionalProperties: texts } },
  TwoFactorRequired: { challengeToken: text },
  InsufficientRole: { requiredRole: { ...text, enum: [...ROLES] } },
  InsufficientPermissions: { missing: texts },
  SsoRequired: { ssoUrl: text },
  PlanLimitExceeded: { ...upgrade, feature: nullable(text) },
  ResourceLimitExceeded: { ...upgrade, resource: text, currentUsage: number, limit: number },
  CreditsExhausted: {
    currentPlan: text,
    creditsRemaining: number,
    creditsTotal: number,
    creditsRequired: number,
    meter: text,
    resetDate: nullable(time),
    buyCreditsUrl: text,
    overage,
    wayOn,
  },
  BudgetExceeded: { budget: number, used: number, meter: text, resetDate: nullable(time) },
  SpendLimitReached: {
    limit: number,
    spent: number,
    currency: text,
    meter: nullable({ ...text, description: '`null` for the overall limit.' }),
    resetDate: time,
    limitUrl: text,
  },
  UsageCapReached: {
    currentPlan: text,
    meter: text,
    cap: number,
    used: number,
    resetDate: nullable(time),
    retryAfter: optional(seconds),
    upgradeUrl: text,
    buyCreditsUrl: optional(text),
    overage,
    wayOn,
  },
  LastOwner: {
    organization: optional({
      type: 'object',
      required: ['id', 'slug', 'name'],
      properties: { id: text, slug: text, name: text },
    }),
  },
  DeviceLimitExceeded: { limit: number },
  AccountLocked: { retryAfter: seconds },
  TooManyRequests: { retryAfter: seconds },
  ServiceUnavailable: { retryAfter: optional(seconds) },
};
