import { Counter, Histogram, type Registry } from 'prom-client';
import type { ErrorCode } from '../common/index.js';
import type { Answered } from './observe-answers.js';

const BUCKETS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10];

/** The counter's name, the POST route that feeds it, and its help. */
const FLOWS = [
  ['plangate_logins_total', 'auth/login', 'Log-ins with a password'],
  ['plangate_refreshes_total', 'auth/refresh', 'Refreshes of an access token'],
  ['plangate_checkouts_total', 'orgs/:org/billing/checkout', 'Requests for a Checkout page'],
  ['plangate_stripe_webhooks_total', 'billing/webhook', 'Deliveries from Stripe'],
] as const;

const REFUSALS: Record<string, ErrorCode[]> = {
  auth: ['Unauthorized', 'TokenExpired', 'InvalidServiceKey', 'AccountDisabled', 'EmailNotVerified', 'SessionRequired'],
  roles: [
    'OrganizationRequired',
    'NotAMember',
    'SsoRequired',
    'TwoFactorSetupRequired',
    'InsufficientRole',
    'InsufficientPermissions',
  ],
  plan: ['PlanLimitExceeded', 'ResourceLimitExceeded'],
  credits: ['CreditsExhausted', 'UsageCapReached', 'BudgetExceeded', 'SpendLimitReached', 'SeatRequired'],
  rate_limit: ['TooManyRequests'],
};
const GUARD_OF = new Map(Object.entries(REFUSALS).flatMap(([guard, codes]) => codes.map((code) => [code, guard])));

/** Returns what counts an answer. No label takes a value that a caller chooses. */
export function countRequests(registry: Registry, apiPrefix: string): (answer: Answered) => void {
  const registers = [registry];
  const durations = new Histogram({
    name: 'plangate_http_request_duration_seconds',
    help: 'Answered requests and the time that they took, by route pattern.',
    labelNames: ['method', 'route', 'status'],
    buckets: BUCKETS,
    registers,
  });
  const refusals = new Counter({
    name: 'plangate_refusals_total',
    help: 'Refused requests, by guard and error code.',
    labelNames: ['guard', 'error'],
    registers,
  });
  const flows = new Map(
    FLOWS.map(([name, path, help]) => [
      apiPrefix ? `/${apiPrefix}/${path}` : `/${path}`,
      new Counter({ name, help: `${help}, by outcome: success or an error code.`, labelNames: ['outcome'], registers }),
    ]),
  );

  return ({ method, route, status, error, seconds }) => {
    durations.observe(route ? { method, route, status } : { method: 'any', route: 'unmatched', status }, seconds);
    const guard = error && GUARD_OF.get(error);
    if (guard) refusals.inc({ guard, error });
    if (route && method === 'POST') flows.get(route)?.inc({ outcome: status < 400 ? 'success' : (error ?? 'other') });
  };
}
