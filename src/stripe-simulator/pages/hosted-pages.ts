import type { Account, Reference } from '../account.js';
import { json, type Answer, type Call } from '../http/exchange.js';
import { Refusal } from '../refusal.js';
import { showCheckout, submitCheckout } from './checkout-page.js';
import { html, page } from './html.js';
import { showInvoice, submitInvoice } from './invoice-page.js';
import { showPortal, submitPortal } from './portal-page.js';

/** Makes a change and resolves once its events have been delivered. It happens on the test clock of `subject`. */
export type Act = <T>(change: (account: Account) => T, subject?: Reference) => Promise<T>;

const PAGES = { checkout: showCheckout, portal: showPortal, invoice: showInvoice };
const FORMS = { checkout: submitCheckout, portal: submitPortal, invoice: submitInvoice };

/** The pages that Stripe would host. A browser gets HTML and redirects; any other client's POST gets JSON. */
export async function answerPage(account: Account, act: Act, { method, path, form, headers }: Call): Promise<Answer> {
  const browser = headers.accept?.includes('text/html') ?? false;
  try {
    if (path === '/') return page('Stripe simulator', html`<p>Start a Checkout in your app to get a pay page.</p>`);
    const [, name, id] = /^\/(checkout|portal|invoice)\/(\w+)$/.exec(path) ?? [];
    if (!name || !id) throw new Refusal('There is no such page.', { status: 404 });
    if (method === 'GET' || method === 'HEAD') return PAGES[name as keyof typeof PAGES](account, id);
    const submit = method === 'POST' && FORMS[name as keyof typeof FORMS];
    if (!submit) throw new Refusal(`This page takes no ${method}.`, { status: 405 });
    // Some HTTP clients cannot POST without a JSON body.
    const fields = form.trim() === '{}' ? '' : form;
    const { summary, next } = await act(() => submit(account, id, fields), id);
    if (browser) return { status: 303, body: '', headers: { location: next ? new URL(next).href : path } };
    return json(200, { simulated: true, ...summary, next });
  } catch (error) {
    if (!browser || !(error instanceof Refusal)) throw error;
    const back = error.status !== 404 && html`<p><a href="${path}">Go back</a></p>`;
    return page(
      'That did not work',
      html`<p role="alert">${error.message}</p>
        ${back}`,
      error.status,
    );
  }
}
