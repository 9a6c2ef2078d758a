import type { Schemas } from 'plangate/client';
import { PricingTable } from 'plangate/react';
import { useEffect, type ReactElement } from 'react';
import { Link, useLocation } from 'wouter';
import { planOf } from '../lib/catalog.js';
import { counted, formatDate } from '../lib/format.js';
import { useQueryString } from '../lib/query-string.js';
import { useCatalog, useOrg } from '../lib/scope.js';
import { ActionButton } from '../ui/action-button.js';
import { Notice } from '../ui/notice.js';
import { Page } from '../ui/page.js';
import { AddonsCard } from './addons-card.js';
import { BillingNotices } from './billing-notices.js';
import { useBuyer } from './buyer.js';
import { CancelCard } from './cancel-card.js';
import { InvoicesCard } from './invoices-card.js';
import { LicensesCard } from './licenses-card.js';
import { PlanAction } from './plan-action.js';
import { SpendingCard } from './spending-card.js';

const ENDED = ['canceled', 'incomplete_expired'];

const SOURCES: Partial<Record<Schemas['EntitlementsView']['planSource'], string>> = {
  trial: ', as a trial',
  license: ', by a license key',
  operator: ', by arrangement',
};

/** What comes next for the subscription, where no notice says it. */
function outlook({ subscription, planSource }: Schemas['EntitlementsView'], catalog: Schemas['CatalogView']): string {
  if (subscription?.status === 'canceled' && planSource === 'default') {
    const name = planOf(catalog, subscription.plan)?.name;
    return name ? ` The subscription to ${name} has ended.` : ' The subscription has ended.';
  }
  if (!subscription?.currentPeriodEnd || subscription.cancelAt) return '';
  const date = formatDate(subscription.currentPeriodEnd);
  if (subscription.status === 'trialing') return ` The first payment is due on ${date}.`;
  return subscription.status === 'active' ? ` The subscription renews on ${date}.` : '';
}

/** Also where `upgradeUrl` leads, and where Checkout comes back to. */
export function BillingPage(): ReactElement {
  const catalog = useCatalog();
  const query = useQueryString();
  const outcome = useLocation()[0].split('/')[4];
  const { org, entitlements } = useOrg();
  const { mayBuy, openPortal } = useBuyer();
  const { plan, planSource, seats, subscription } = entitlements;
  const billed = seats ? ` It pays for ${counted(seats, 'seat')}.` : '';
  // The portal still holds the card and the invoices when there is nothing left to manage.
  const portalLabel = ENDED.includes(subscription?.status ?? '') ? 'Billing details' : 'Manage subscription';

  const asked = planOf(catalog, query.get('upgrade') ?? (planSource === 'trial' ? plan : null));
  const wanted = asked?.id === plan && planSource !== 'trial' ? undefined : asked;
  const interval = (query.get('interval') ?? subscription?.interval) === 'year' ? 'year' : 'month';
  // On a phone the plans are stacked, and the one that the user came for may be far down.
  useEffect(() => {
    if (wanted) document.querySelector('[data-highlighted] .pg-plan-action')?.scrollIntoView({ block: 'nearest' });
  }, [wanted]);

  return (
    <Page
      title="Billing"
      description={`${org.name} is on the ${planOf(catalog, plan)?.name} plan${SOURCES[planSource] ?? ''}.${billed}${outlook(entitlements, catalog)}`}
      action={mayBuy && subscription && <ActionButton onPress={openPortal}>{portalLabel}</ActionButton>}
    >
      {outcome === 'success' && (
        <Notice tone="good" action={<Link href={`/${org.slug}`}>Go to the overview</Link>}>
          Thank you for your order. It takes effect as soon as it is paid, which for a card is at once.
        </Notice>
      )}
      {outcome === 'cancel' && <Notice>You left the checkout, and nothing was charged.</Notice>}
      <BillingNotices />
      {!mayBuy && (
        <Notice>
          Ask an admin of {org.name} to {wanted ? `upgrade to ${wanted.name}` : 'change the plan'}.
        </Notice>
      )}
      <PricingTable
        highlight={wanted?.id ?? plan}
        defaultInterval={interval}
        defaultStep={query.get('step') ?? undefined}
        renderAction={(offered, price, step) => (
          <PlanAction plan={offered} price={price} step={step?.id} wanted={offered.id === wanted?.id} />
        )}
      />
      <AddonsCard />
      {mayBuy && <SpendingCard />}
      {mayBuy && <InvoicesCard />}
      {mayBuy && <LicensesCard />}
      {mayBuy && <CancelCard />}
    </Page>
  );
}
