import type Stripe from 'stripe';
import { formatMoney } from '../../common/index.js';
import type { Account } from '../account.js';
import { payCheckout, settleCheckout, type PayOptions } from '../engine/checkout.js';
import type { Answer, Outcome } from '../http/exchange.js';
import { oneOf, readParams } from '../http/params.js';
import { button, describePrice, html, link, page, type Html } from './html.js';

type Session = Stripe.Checkout.Session;

function successUrl({ id, success_url: url }: Session): string | undefined {
  return url?.replaceAll('{CHECKOUT_SESSION_ID}', id);
}

function choices(account: Account, session: Session): Html {
  if (account.state.processing.includes(session.id)) {
    return html`<p>The bank debit is under way. Decide how it ends:</p>
      <form method="post">${button('succeed', 'The money arrives', true)}${button('fail', 'The debit fails')}</form>`;
  }
  if (session.status === 'expired') {
    return html`<p>This Checkout has expired.</p>
      ${link(session.cancel_url, 'Go back')}`;
  }
  if (session.status === 'complete') {
    return html`<p>This Checkout is complete.</p>
      ${link(successUrl(session), 'Continue')}`;
  }
  const code = html`<label>Promotion code (optional)<input name="promotionCode" autocomplete="off" /></label>`;
  const taxId = html`<label>VAT number (optional)<input name="taxId" autocomplete="off" /></label>`;
  return html`<form method="post">
      ${session.allow_promotion_codes && code} ${session.tax_id_collection?.enabled && taxId}
      ${button('card', `Pay ${formatMoney(session.amount_total ?? 0, session.currency ?? 'usd')}`, true)}
      ${button('delayed', 'Use a bank debit, which clears later')}
    </form>
    ${link(session.cancel_url, 'Cancel and go back')}
    <h2>From a terminal</h2>
    <pre>curl -X POST ${account.url}/checkout/${session.id}</pre>`;
}

export function showCheckout(account: Account, id: string): Answer {
  const session = account.get('checkout', id);
  const lines = (session.line_items?.data ?? []).map(
    ({ price, quantity }) => html`<p><strong>${price && describePrice(account, price, quantity ?? 1)}</strong></p>`,
  );
  const trialDays = account.state.checkoutParams[id]?.subscription_data?.trial_period_days;
  return page(
    'Checkout',
    html`${lines} ${session.automatic_tax.enabled && html`<p>Tax is worked out when you pay.</p>`}
    ${trialDays !== undefined && html`<p>Free for the first ${trialDays} days.</p>`} ${choices(account, session)}`,
  );
}

export function submitCheckout(account: Account, id: string, form: string): Outcome {
  const fields = {
    action: oneOf('card', 'delayed', 'succeed', 'fail'),
    promotionCode: 'string',
    taxId: 'string',
  } as const;
  const { action, promotionCode, taxId } = readParams(form, fields) as {
    action?: PayOptions['method'] | 'succeed' | 'fail';
    promotionCode?: string;
    taxId?: string;
  };
  const session =
    action === 'succeed' || action === 'fail'
      ? settleCheckout(account, id, action === 'succeed')
      : payCheckout(account, id, { method: action, promotionCode: promotionCode?.trim(), taxId: taxId?.trim() });
  return { summary: { status: session.status, paymentStatus: session.payment_status }, next: successUrl(session) };
}
