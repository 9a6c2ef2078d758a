import { OneOffInvoice, readInvoice, savedMethod, stateOf, StripeApi } from '../billing/index.js';
import { HOUR, newId, SECOND, sum } from '../common/index.js';
import { Config } from '../config/index.js';
import type { Compare } from './report.js';
import type { Sandbox } from './sandbox.js';
import type { Subscriber } from './subscriber.js';

const AMOUNTS = [700, 500];

/** Under Managed Payments only Stripe writes invoices. */
export function writesInvoices({ app, catalog }: Sandbox): boolean {
  const billsOverage = catalog.steps.some(({ overage }) => [...overage.values()].some(({ isFree }) => !isFree));
  const topsUp = [...catalog.packs.values()].some(({ autoTopUp }) => autoTopUp);
  return (billsOverage || topsUp) && app.get(Config).stripeTax !== 'managed';
}

/** Bills as overage and top-ups do. A declined invoice is voided afterwards. */
export function checkOneOffInvoice(
  sandbox: Sandbox,
  { customer }: Subscriber,
  compare: Compare,
  { currency, outcome }: { currency: string; outcome: 'paid' | 'declined' },
): Promise<void> {
  const { stripeTax, stripeTaxCode } = sandbox.app.get(Config);
  const now = sandbox.now * SECOND;
  const sale = { mark: 'plangate_check', id: newId('chk'), createdAt: new Date(now), customer };
  const terms = { currency, automatic_tax: { enabled: stripeTax === 'automatic' } };
  const lines = AMOUNTS.map((amount) => ({
    amount,
    currency,
    description: 'plangate stripe check',
    tax_code: stripeTaxCode,
  }));
  return sandbox.app.get(StripeApi).use(async (stripe) => {
    const oneOff = new OneOffInvoice(stripe, sale, new Date(now));
    const draft = await oneOff.draft(terms, (id) => Promise.resolve(id));
    if (!draft) throw new Error('Stripe made no draft.');
    // An hour later the idempotency key is another, as after a crash.
    const resumed = new OneOffInvoice(stripe, sale, new Date(now + HOUR));
    compare(
      'The draft that a second attempt finds',
      draft.id,
      (await resumed.draft(terms, (id) => Promise.resolve(id)))?.id,
    );

    const open = await oneOff.finalize(draft, lines);
    compare('Its state before the charge', 'untried', stateOf((await readInvoice(stripe, open.id)) ?? open));
    compare('Its amount before tax', sum(AMOUNTS, Number), open.subtotal);
    compare('Its lines that can be found again', lines.length, (await resumed.items({ invoice: open.id })).length);
    const tried = await oneOff.pay(open.id, await savedMethod(stripe, customer));
    compare('Its state after the charge', outcome, tried && stateOf(tried));
    if (tried?.status === 'open') await stripe.v1.invoices.voidInvoice(open.id);
  });
}
