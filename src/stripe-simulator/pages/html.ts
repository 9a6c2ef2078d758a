import type Stripe from 'stripe';
import { escapeHtml, formatDay, formatMoney, SECOND } from '../../common/index.js';
import type { Account } from '../account.js';
import type { Answer } from '../http/exchange.js';

/** Markup that is safe to send. Only the `html` tag makes it. */
export interface Html {
  markup: string;
}
type Part = Html | Html[] | string | number | false | null | undefined;

function markupOf(part: Part): string {
  if (Array.isArray(part)) return part.map(markupOf).join('');
  if (part === false || part == null) return '';
  if (typeof part === 'object') return part.markup;
  return escapeHtml(String(part));
}

export function html(strings: TemplateStringsArray, ...parts: Part[]): Html {
  return { markup: strings.map((text, index) => text + markupOf(parts[index])).join('') };
}

export function day(time: number): string {
  return formatDay(time * SECOND);
}

export function describePrice(account: Account, price: Stripe.Price, quantity = 1): string {
  const cost = formatMoney((price.unit_amount ?? 0) * quantity, price.currency);
  const count = quantity === 1 ? '' : ` × ${quantity}`;
  const interval = price.recurring ? ` a ${price.recurring.interval}` : '';
  return `${account.get('product', price.product).name}${count}, ${cost}${interval}`;
}

export function link(url: string | null | undefined, text: string): Html {
  if (!url || /^(javascript|data|vbscript):/.test(new URL(url).protocol)) return html``;
  return html`<p><a href="${url}">${text}</a></p>`;
}

export function button(action: string, text: string, primary = false): Html {
  return html`<button name="action" value="${action}" class="${primary ? 'primary' : ''}">${text}</button>`;
}

const STYLE: Html = {
  markup: `<style>
body{margin:0;font:16px/1.5 system-ui,sans-serif;background:#f4f5f7;color:#1c2230}
header{padding:.7rem 1rem;background:#ffe9a8;color:#4a3700;text-align:center}
main{box-sizing:border-box;max-width:32rem;margin:2rem auto;padding:1.5rem 2rem;background:#fff;border:1px solid #d9dce3;border-radius:12px}
h1{margin-top:0;font-size:1.4rem}h2{font-size:1rem;margin-top:1.8rem}a{color:#3346c2}
button,input{box-sizing:border-box;width:100%;margin:.3rem 0;padding:.65rem;font:inherit;color:inherit;background:#fff;border:1px solid #868da0;border-radius:8px}
button{cursor:pointer}.primary{background:#3346c2;border-color:#3346c2;color:#fff;font-weight:600}
pre{padding:.7rem;background:#f4f5f7;border-radius:8px;font-size:.8rem;white-space:pre-wrap;overflow-wrap:anywhere}
table{width:100%;border-collapse:collapse}td{padding:.35rem 0;border-top:1px solid #e6e8ee}td:last-child{text-align:right}
</style>`,
};

export function page(title: string, content: Html, status = 200): Answer {
  const { markup } = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} (simulated)</title>
        ${STYLE}
      </head>
      <body>
        <header><strong>This page is simulated.</strong> It is not Stripe, and no money moves.</header>
        <main>
          <h1>${title}</h1>
          ${content}
        </main>
      </body>
    </html>`;
  const headers = {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
    'referrer-policy': 'no-referrer',
  };
  return { status, body: markup, headers };
}
