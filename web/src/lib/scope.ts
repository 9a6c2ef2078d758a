import type { AnswerOf, Schemas } from 'plangate/client';
import { usePlans } from 'plangate/react';
import { createContext, useContext } from 'react';
import { withOwnPlan } from './catalog.js';

function present<Value>(value: Value | undefined, what: string): Value {
  if (value === undefined) throw new Error(`This page was shown before ${what} was known.`);
  return value;
}

export const UserContext = createContext<AnswerOf<'GET /auth/me'> | undefined>(undefined);

/** Below `SignedIn`. */
export function useUser(): AnswerOf<'GET /auth/me'> {
  return present(useContext(UserContext), 'the user');
}

/** Below `SignedIn`. */
export function useCatalog(): Schemas['CatalogView'] {
  const catalog = present(usePlans().data, 'the catalog');
  return withOwnPlan(catalog, useContext(OrgContext)?.entitlements);
}

interface OrgScope {
  org: Schemas['OrganizationView'];
  entitlements: Schemas['EntitlementsView'];
  /** For the routes below `/orgs/:org`. */
  params: { org: string };
}

export const OrgContext = createContext<OrgScope | undefined>(undefined);

/** On an organisation's pages. */
export function useOrg(): OrgScope {
  return present(useContext(OrgContext), 'the organization');
}

/** Plangate's own features are free to all where the catalog does not sell them. */
export function useIncluded(feature: 'sso' | 'webhooks'): boolean {
  return useOrg().entitlements.features[feature] !== false;
}
