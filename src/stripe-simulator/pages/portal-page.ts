import type Stripe from 'stripe';
import type { Account } from '../account.js';
import { actInPortal, PORTAL_ACTIONS, portalSubscription, type PortalAction } from '../engine/portal-actions.js';
import { portalCanUpdate } from '../engine/portal-sessions.js';
import { nextPhase } from '../engine/schedule-phases.js';
import type { Answer, Outcome } from '../http/exchange.js';
import { oneOf, readParams } from '../http/params.js';
import { isBehind, itemOf } from '../objects/subscription.js';
import { button, day, describePrice, html, link, page, type Html } from './html.js';

type Session = Stripe.BillingPortal.Session;

function outlook(account: Account, subscription: Stripe.Subscription): string {
  const scheduled = nextPhase(account, subscription);
  const periodEnd = day(itemOf(subscription).current_period_end);
  if (subscription.cancel_at) return `Ends on ${day(subscription.cancel_at)}.`;
  if (!scheduled) return subscription.status === 'paused' ? '' : `Renews on ${periodEnd}.`;
  const items = scheduled.items.map(({ price, quantity }) =>
    describePrice(account, account.get('price', price), quantity),
  );
  return `Changes on ${day(scheduled.start_date)} to ${items.join(' and ')}.`;
}

function confirmation(account: Account, session: Session, subscription: Stripe.Subscription): Html | undefined {
  const wanted = session.flow?.subscription_update_confirm?.items[0];
  if (!wanted?.price || wanted.price === itemOf(subscription).price.id || subscription.schedule) return undefined;
  const price = describePrice(account, account.get('price', wanted.price), wanted.quantity);
  return html`<p>Change to <strong>${price}</strong>?</p>
    <form method="post">${button('confirm', 'Confirm', true)}</form>
    <h2>From a terminal</h2>
    <pre>curl -X POST ${account.url}/portal/${session.id}</pre>`;
}

function management(account: Account, session: Session, subscription: Stripe.Subscription): Html {
  const { subscription_update: update } = account.get('configuration', session.configuration).features;
  const offered = (update.enabled && portalCanUpdate(subscription) ? (update.products ?? []) : []).flatMap(
    ({ prices }) => prices,
  );
  const switches = offered
    .filter((id) => id !== itemOf(subscription).price.id)
    .map((id) => html`<button name="price" value="${id}">${describePrice(account, account.get('price', id))}</button>`);
  const leaving = subscription.cancel_at || subscription.schedule || subscription.status === 'paused';
  const url = `${account.url}/portal/${session.id}`;
  const commands = `curl -d action=cancel-now ${url}\n\n# or at the end of the period\ncurl -d action=cancel ${url}`;
  return html`<form method="post">
      ${isBehind(subscription) && button('update-card', 'Pay with a working card', true)}
      ${leaving ? button('resume', 'Keep this subscription', true) : button('cancel', 'Cancel at the end of the period')}
      ${button('cancel-now', 'Cancel now')}
    </form>
    ${
      switches.length > 0 &&
      html`<h2>Change plan</h2>
        <form method="post"><input type="hidden" name="action" value="change" />${switches}</form>`
    }
    <h2>From a terminal</h2>
    <pre>${commands}</pre>`;
}

export function showPortal(account: Account, id: string): Answer {
  const session = account.get('portal', id);
  const subscription = portalSubscription(account, session);
  const items = subscription?.items.data.map(({ price, quantity }) => describePrice(account, price, quantity));
  const content = subscription
    ? html`<p>
          <strong>${items?.join(' and ')}</strong><br />
          Status: ${subscription.status.replaceAll('_', ' ')}. ${outlook(account, subscription)}
        </p>
        ${confirmation(account, session, subscription) ?? management(account, session, subscription)}`
    : html`<p>There is no running subscription.</p>`;
  const name = account.get('customer', session.customer).name;
  return page(
    name ? `Billing for ${name}` : 'Billing',
    html`${content}${link(session.return_url, 'Return to the app')}`,
  );
}

export function submitPortal(account: Account, id: string, form: string): Outcome {
  const fields = { action: oneOf(...PORTAL_ACTIONS), price: 'string' } as const;
  const { action = 'confirm', price } = readParams(form, fields) as { action?: PortalAction; price?: string };
  const session = account.get('portal', id);
  const subscription = portalSubscription(account, session);
  actInPortal(account, id, action, price);
  const cancelAt = subscription?.cancel_at ? new Date(subscription.cancel_at * 1000) : null;
  const redirect = action === 'confirm' ? session.flow?.after_completion.redirect : undefined;
  return { summary: { status: subscription?.status, cancelAt }, next: redirect?.return_url };
}
