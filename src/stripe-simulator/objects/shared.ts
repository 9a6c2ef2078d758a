import type Stripe from 'stripe';

/** The fields that Stripe always sends and the simulator has no value for. */
export function nulls<K extends string>(...keys: K[]): Record<K, null> {
  return Object.fromEntries(keys.map((key) => [key, null])) as Record<K, null>;
}

export function listOf<T>(data: T[], url: string, hasMore = false): Stripe.ApiList<T> {
  return { object: 'list', data, has_more: hasMore, url };
}

/** An empty value removes its key, and an empty string in place of the whole removes them all. */
export function mergeMetadata(
  current: Stripe.Metadata | null,
  changes: Stripe.Emptyable<Stripe.MetadataParam> | undefined,
): Stripe.Metadata {
  if (changes === '' || changes === null) return {};
  const entries = Object.entries({ ...current, ...changes }).filter(([, value]) => value !== '' && value !== null);
  return Object.fromEntries(entries.map(([key, value]) => [key, String(value)]));
}
