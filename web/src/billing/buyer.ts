import type { BodyOf } from 'plangate/client';
import { useClient } from 'plangate/react';
import { atLeast } from '../lib/roles.js';
import { useOrg } from '../lib/scope.js';

interface Buyer {
  /** Whether the user's role may buy. */
  mayBuy: boolean;
  checkout: (order: BodyOf<'POST /orgs/:org/billing/checkout'>) => Promise<void>;
  openPortal: () => Promise<void>;
}

const leaveFor = ({ url }: { url: string }): void => location.assign(url);

/** The user as the organisation's buyer, with the ways to Stripe's own pages. */
export function useBuyer(): Buyer {
  const client = useClient();
  const { org, params } = useOrg();
  return {
    mayBuy: atLeast(org.role, 'admin'),
    checkout: (body) => client.request('POST /orgs/:org/billing/checkout', { params, body }).then(leaveFor),
    openPortal: () => client.request('POST /orgs/:org/billing/portal', { params }).then(leaveFor),
  };
}
