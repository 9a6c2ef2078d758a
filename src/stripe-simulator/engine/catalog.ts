import Stripe from 'stripe';
import type { Account } from '../account.js';
import { mergeMetadata, nulls } from '../objects/shared.js';
import { Refusal, required } from '../refusal.js';
import { newId } from '../state.js';

function taxCode(code: string | null | undefined): string | null {
  if (code && !/^txcd_\d{8}$/.test(code)) {
    throw new Refusal(`No such tax code: '${code}'`, { code: 'resource_missing', param: 'tax_code' });
  }
  return code || null;
}

export function createProduct(account: Account, params: Stripe.ProductCreateParams): Stripe.Product {
  if (params.id && account.find('product', params.id)) {
    throw new Refusal('Product already exists.', { code: 'resource_already_exists', param: 'id' });
  }
  const product: Stripe.Product = {
    id: params.id ?? newId('prod'),
    object: 'product',
    active: params.active ?? true,
    created: account.now,
    description: params.description ?? null,
    images: [],
    livemode: false,
    marketing_features: [],
    metadata: mergeMetadata(null, params.metadata),
    name: required(params.name, 'name'),
    tax_code: taxCode(params.tax_code),
    type: 'service',
    updated: account.now,
    ...nulls('package_dimensions', 'shippable', 'tax_details', 'url'),
  };
  return account.add('product', product, 'product.created');
}

export function updateProduct(account: Account, id: string, params: Stripe.ProductUpdateParams): Stripe.Product {
  const product = account.get('product', id);
  return account.change(product, 'product.updated', () => {
    product.name = required(params.name ?? product.name, 'name');
    if (params.tax_code !== undefined) product.tax_code = taxCode(params.tax_code);
    product.active = params.active ?? product.active;
    if (params.description !== undefined) product.description = params.description || null;
    product.metadata = mergeMetadata(product.metadata, params.metadata);
  });
}

function freeLookupKey(account: Account, params: Stripe.PriceUpdateParams, taker?: Stripe.Price): void {
  const holder = params.lookup_key && account.all('price').find((price) => price.lookup_key === params.lookup_key);
  if (!holder || holder === taker) return;
  if (!params.transfer_lookup_key) {
    throw new Refusal(`The price ${holder.id} already uses that lookup key.`, { param: 'lookup_key' });
  }
  account.change(holder, 'price.updated', () => (holder.lookup_key = null));
}

export function createPrice(account: Account, params: Stripe.PriceCreateParams): Stripe.Price {
  const amount = required(params.unit_amount, 'unit_amount');
  const currency = required(params.currency, 'currency').toLowerCase();
  if (!/^[a-z]{3}$/.test(currency)) throw new Refusal(`Invalid currency: ${currency}.`, { param: 'currency' });
  const recurring = params.recurring && {
    interval: required(params.recurring.interval, 'recurring[interval]'),
    interval_count: params.recurring.interval_count || 1,
    usage_type: 'licensed',
    ...nulls('meter', 'trial_period_days'),
  };
  const product = params.product_data
    ? createProduct(account, params.product_data)
    : account.get('product', required(params.product, 'product'), 'product');
  freeLookupKey(account, params);
  const price: Stripe.Price = {
    id: newId('price'),
    object: 'price',
    active: params.active ?? true,
    billing_scheme: 'per_unit',
    created: account.now,
    currency,
    livemode: false,
    lookup_key: params.lookup_key ?? null,
    metadata: mergeMetadata(null, params.metadata),
    nickname: params.nickname ?? null,
    product: product.id,
    recurring: recurring ?? null,
    tax_behavior: params.tax_behavior ?? 'unspecified',
    type: recurring ? 'recurring' : 'one_time',
    unit_amount: amount,
    unit_amount_decimal: Stripe.Decimal.from(amount),
    ...nulls('custom_unit_amount', 'tiers_mode', 'transform_quantity'),
  };
  return account.add('price', price, 'price.created');
}

export function updatePrice(account: Account, id: string, params: Stripe.PriceUpdateParams): Stripe.Price {
  const price = account.get('price', id);
  const { tax_behavior: taxBehavior = price.tax_behavior } = params;
  if (price.tax_behavior !== 'unspecified' && taxBehavior !== price.tax_behavior) {
    throw new Refusal('The tax_behavior of a price cannot change once it is set.', { param: 'tax_behavior' });
  }
  freeLookupKey(account, params, price);
  return account.change(price, 'price.updated', () => {
    price.active = params.active ?? price.active;
    price.tax_behavior = taxBehavior;
    price.nickname = params.nickname ?? price.nickname;
    if (params.lookup_key !== undefined) price.lookup_key = params.lookup_key || null;
    price.metadata = mergeMetadata(price.metadata, params.metadata);
  });
}

export function activePrice(account: Account, id: string | undefined, param: string): Stripe.Price {
  const price = account.get('price', required(id, param), param);
  if (!price.active) throw new Refusal(`The price ${price.id} is inactive.`, { param });
  if (!account.get('product', price.product).active) {
    throw new Refusal(`The product of the price ${price.id} is inactive.`, { param });
  }
  return price;
}

export function recurringPrice(account: Account, id: string | undefined, param = 'items[0][price]'): Stripe.Price {
  const price = activePrice(account, id, param);
  if (!price.recurring) throw new Refusal(`The price ${price.id} is not recurring.`, { param });
  return price;
}

/** Takes an id or a lookup key. */
export function priceId(account: Account, idOrKey: string): string {
  return account.all('price').find((price) => price.lookup_key === idOrKey)?.id ?? idOrKey;
}

export function productName(account: Account, price: Stripe.Price): string {
  return account.get('product', price.product).name;
}

/** A price that exists from the start. */
export interface SeedPrice {
  /** Give one to match a catalog's `stripePriceId`. */
  id?: string;
  lookupKey?: string;
  /** The product's name; prices with the same name share a product. */
  product?: string;
  /** In minor units. */
  amount: number;
  /** `usd` unless given. */
  currency?: string;
  /** Leave out for a one-time price. */
  interval?: 'month' | 'year';
}

export function seedPrice(account: Account, seed: SeedPrice): void {
  const exists = (price: Stripe.Price): boolean =>
    seed.id ? price.id === seed.id : price.lookup_key === seed.lookupKey;
  if (account.all('price').some(exists)) return;
  const name = seed.product ?? seed.lookupKey ?? 'Simulated product';
  const product = account.all('product').find((each) => each.name === name) ?? createProduct(account, { name });
  const price = createPrice(account, {
    product: product.id,
    unit_amount: seed.amount,
    currency: seed.currency ?? 'usd',
    lookup_key: seed.lookupKey,
    transfer_lookup_key: true,
    recurring: seed.interval && { interval: seed.interval },
  });
  if (!seed.id) return;
  account.remove('price', price.id);
  account.add('price', { ...price, id: seed.id });
}
