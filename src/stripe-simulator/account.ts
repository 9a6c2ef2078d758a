import Stripe from 'stripe';
import { Refusal } from './refusal.js';
import { RULES } from './rules.js';
import { newId, saveState, type Kind, type Objects, type State } from './state.js';

export const HOUR = 3600;
export const DAY = 24 * HOUR;

export function copy<T>(value: T): T {
  return JSON.parse(JSON.stringify(value)) as T;
}

/** An object, or its id. */
export type Reference = string | { id: string };

export function idOf(reference: Reference): string {
  return typeof reference === 'string' ? reference : reference.id;
}

/** One simulated Stripe account: its objects, its clock and the events that changes raise. */
export class Account {
  url = '';
  /** The second for which due work was last done. */
  caughtUpTo = 0;
  onEvent: (event: Stripe.Event) => void = () => {};
  readonly rules = { ...RULES };
  /** The latest previews, whose lines can be listed for a while. */
  readonly previews: Stripe.Invoice[] = [];
  /** The invoice items that a preview was asked to add, whatever else its invoice takes. [SDK types: createPreview] */
  readonly previewedItems = new Set<string>();
  private frozenAt: number | undefined;
  private testTime: number | undefined;

  constructor(
    readonly state: State,
    private readonly clock: () => Date,
    private readonly stateFile?: string,
  ) {}

  get livemode(): boolean {
    return this.state.secretKey.startsWith('sk_live');
  }

  /** The time for the customer at hand, which may be a test clock's. */
  get now(): number {
    return this.testTime ?? this.wallTime;
  }

  /** Events and Checkout sessions ignore test clocks. */
  get wallTime(): number {
    return this.frozenAt ?? Math.floor(this.clock().getTime() / 1000) + this.state.clockOffset;
  }

  /** Runs overdue work as if at the moment when it fell due. */
  at(time: number, work: () => void): void {
    this.frozenAt = time;
    try {
      work();
    } finally {
      this.frozenAt = undefined;
    }
  }

  atTestTime<T>(time: number | undefined, work: () => T): T {
    const before = this.testTime;
    this.testTime = time;
    try {
      return work();
    } finally {
      this.testTime = before;
    }
  }

  /** Runs `work` at the time of the test clock, if any, that the object with this id lives on. */
  about<T>(id: string | undefined, work: () => T): T {
    const tables = Object.values<Record<string, { id: string; customer?: unknown; test_clock?: unknown }>>(
      this.state.objects,
    );
    const object = id ? tables.find((table) => Object.hasOwn(table, id))?.[id] : undefined;
    const owner = typeof object?.customer === 'string' ? this.find('customer', object.customer) : object;
    const clock = typeof owner?.test_clock === 'string' ? owner.test_clock : (id ?? '');
    return this.atTestTime(this.find('test_clock', clock)?.frozen_time, work);
  }

  /** A copy for the outside, in the mode of the account's key. */
  view<T>(value: T): T {
    const text = JSON.stringify(value);
    return JSON.parse(this.livemode ? text.replaceAll('"livemode":false', '"livemode":true') : text) as T;
  }

  /** The port may differ after a restart, and the links in stored objects must follow it. */
  moveTo(url: string): void {
    this.url = url;
    const moved = (link: string): string => url + new URL(link).pathname;
    for (const session of this.all('checkout')) session.url &&= moved(session.url);
    for (const invoice of this.all('invoice')) invoice.hosted_invoice_url &&= moved(invoice.hosted_invoice_url);
  }

  save(): void {
    if (this.stateFile) saveState(this.stateFile, this.state);
  }

  add<K extends Kind>(kind: K, object: Objects[K], event?: Stripe.Event.Type): Objects[K] {
    const table: Record<string, Objects[K]> = this.state.objects[kind];
    table[object.id] = object;
    if (event) this.emit(event, object);
    return object;
  }

  remove(kind: Kind, id: string): void {
    delete this.state.objects[kind][id];
  }

  find<K extends Kind>(kind: K, id: string): Objects[K] | undefined {
    const table: Record<string, Objects[K]> = this.state.objects[kind];
    return Object.hasOwn(table, id) ? table[id] : undefined;
  }

  /** As at Stripe, an unknown id is a 404 in the path and a 400 in a parameter. */
  get<K extends Kind>(kind: K, reference: Reference, param?: string): Objects[K] {
    const id = idOf(reference);
    const object = this.find(kind, id);
    if (object) return object;
    throw new Refusal(`No such ${kind}: '${id}'`, {
      status: param ? 400 : 404,
      code: 'resource_missing',
      param: param ?? 'id',
    });
  }

  /** Newest first. */
  all<K extends Kind>(kind: K): Objects[K][] {
    return Object.values<Objects[K]>(this.state.objects[kind]).reverse();
  }

  emit(type: Stripe.Event.Type, object: object, previous?: object): void {
    const event = this.view({
      id: newId('evt'),
      object: 'event',
      api_version: Stripe.API_VERSION,
      created: this.wallTime,
      data: { object, previous_attributes: previous },
      livemode: false,
      pending_webhooks: 1,
      request: { id: null, idempotency_key: null },
      type,
    } satisfies Stripe.EventBase) as Stripe.Event;
    this.onEvent(this.add('event', event));
  }

  /** Applies `edit`, and raises `type` with the previous values if anything changed. */
  change<T extends object>(object: T, type: Stripe.Event.Type, edit: () => void): T {
    const before = copy(object);
    edit();
    const changed = Object.entries(before).filter(
      ([key, value]) => JSON.stringify(value) !== JSON.stringify(object[key as keyof T]),
    );
    if (changed.length > 0) this.emit(type, object, Object.fromEntries(changed));
    return object;
  }

  changeSubscription(subscription: Stripe.Subscription, edit: () => void): Stripe.Subscription {
    return this.change(subscription, 'customer.subscription.updated', edit);
  }
}
