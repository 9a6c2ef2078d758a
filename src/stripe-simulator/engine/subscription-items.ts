import type Stripe from 'stripe';
import { copy, type Account } from '../account.js';
import { mergeMetadata } from '../objects/shared.js';
import { itemOf, newItem, planOf, type PricedItem } from '../objects/subscription.js';
import { Refusal } from '../refusal.js';
import { recurringPrice } from './catalog.js';
import { lengthOf } from './periods.js';

type ItemParams = Pick<Stripe.SubscriptionUpdateParams.Item, 'id' | 'price' | 'quantity' | 'deleted' | 'metadata'>;

export function checkItems(items: Pick<PricedItem, 'price'>[], param: string, currency?: string): void {
  const refuse = (message: string): never => {
    throw new Refusal(message, { param });
  };
  const kinds = (of: (price: Stripe.Price) => unknown): number => new Set(items.map(({ price }) => of(price))).size;
  if (items.length === 0) refuse('A subscription must have at least one item.');
  if (items.length > 20) refuse('A subscription takes at most 20 items.');
  if (kinds(({ id }) => id) < items.length) refuse('A subscription cannot have two items with the same price.');
  if (kinds(lengthOf) > 1) refuse('All the prices must have the same interval.');
  const wanted = currency ?? items[0]?.price.currency;
  if (items.some(({ price }) => price.currency !== wanted)) refuse(`Every price must be in ${wanted}.`);
}

/** The subscription's items after `changes`. An entry without an id adds an item, and an item left out stays. */
export function readItems(
  account: Account,
  subscription: Stripe.Subscription,
  changes: ItemParams[],
): Stripe.SubscriptionItem[] {
  const items = copy(subscription.items.data);
  const { current_period_start, current_period_end } = itemOf(subscription);
  changes.forEach((change, index) => {
    const priceOf = (): Stripe.Price => recurringPrice(account, change.price, `items[${index}][price]`);
    if (!change.id) {
      const wanted = {
        price: priceOf(),
        quantity: change.quantity ?? 1,
        metadata: mergeMetadata(null, change.metadata),
      };
      items.push({ ...newItem(subscription.id, wanted, account.now), current_period_start, current_period_end });
      return;
    }
    const item = items.find(({ id }) => id === change.id);
    if (!item) throw new Refusal(`The subscription has no item '${change.id}'.`, { param: `items[${index}][id]` });
    if (change.deleted) items.splice(items.indexOf(item), 1);
    else if (change.price && change.price !== item.price.id) {
      // The quantity is reset along with the price. [SDK types: SubscriptionUpdateParams.Item.price]
      const price = priceOf();
      Object.assign(item, { price, plan: planOf(price), quantity: 1 });
    }
    item.quantity = change.quantity ?? item.quantity;
    item.metadata = mergeMetadata(item.metadata, change.metadata);
  });
  checkItems(items, 'items', subscription.currency);
  return items;
}

/** A person who changes the interval on a page of Stripe's begins a new period. */
export function anchorFor(subscription: Stripe.Subscription, price: Stripe.Price): { type: 'now' } | undefined {
  const running = subscription.status !== 'trialing' && subscription.status !== 'paused';
  return running && lengthOf(price) !== lengthOf(itemOf(subscription).price) ? { type: 'now' } : undefined;
}
