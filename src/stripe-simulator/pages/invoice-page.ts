import { formatMoney, sumOfAmounts } from '../../common/index.js';
import type { Account } from '../account.js';
import { INVOICE_PAYERS, payOnPage, type InvoicePayer } from '../engine/invoice-actions.js';
import type { Answer, Outcome } from '../http/exchange.js';
import { oneOf, readParams } from '../http/params.js';
import { button, day, html, page, type Html } from './html.js';

export function showInvoice(account: Account, id: string): Answer {
  const invoice = account.get('invoice', id);
  const { number, created, status, lines, total, currency, amount_due: due } = invoice;
  const row = (text: string, amount: number): Html =>
    html`<tr>
      <td>${text}</td>
      <td>${formatMoney(amount, currency)}</td>
    </tr>`;
  const rows = lines.data.map(({ description, period, amount }) =>
    row(`${description ?? 'Item'}, ${day(period.start)} to ${day(period.end)}`, amount),
  );
  const tax = sumOfAmounts(invoice.total_taxes);
  const form = html`<form method="post">
      ${button('saved-card', `Pay ${formatMoney(due, currency)}, and pass 3-D Secure`, true)}
      ${button('new-card', 'Pay with another card')} ${button('fails-authentication', 'Fail 3-D Secure')}
    </form>
    <h2>From a terminal</h2>
    <pre>curl -X POST ${account.url}/invoice/${id}</pre>`;
  return page(
    `Invoice ${number ?? ''}`,
    html`<p>${day(created)}. Status: ${status}.</p>
      <table>
        ${rows}${tax !== 0 && row('Tax', tax)}${row('Total', total)}${due !== total && row('Amount due', due)}
      </table>
      ${status === 'open' && form}`,
  );
}

export function submitInvoice(account: Account, id: string, form: string): Outcome {
  const { action = 'saved-card' } = readParams(form, { action: oneOf(...INVOICE_PAYERS) }) as { action?: InvoicePayer };
  return { summary: { status: payOnPage(account, id, action).status } };
}
