import { isOutage } from '../common/index.js';
import { CONNECT_TIMEOUT_MS } from './pool/watched-pool.js';

interface Waiting<Item, Result> {
  item: Item;
  since: number;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

interface BatchOptions {
  maxSize: number;
  maxInFlight: number;
  /** When a batch is sent. Default: at the end of this turn of the event loop. */
  defer?: (flush: () => void) => unknown;
  /** Called when nothing is waiting or in flight any more. */
  onIdle?(): void;
}

/** So many items are worth a round trip, so the database may start on them while this process reads the rest. */
const WORTH_SENDING = 16;

/** Batches that take turns are larger, and cost less, than those side by side. So one that is not full waits this long. */
const PATIENCE_MS = 5;

function answer<Result>(entry: Waiting<unknown, Result>, result: Result | Error): void {
  if (result instanceof Error) entry.reject(result);
  else entry.resolve(result);
}

/**
 * Lets items that arrive together share one round trip. An item never joins a batch that was already sent,
 * so it sees everything that was committed before it arrived.
 */
export class Batcher<Item, Result> {
  private readonly waiting: Waiting<Item, Result>[] = [];
  private inFlight = 0;
  private scheduled = false;
  private impatience: NodeJS.Timeout | undefined;

  /**
   * `run` answers in the order of its items; an `Error` among the results fails that item alone. If it has had to wait
   * before reading anything, it may call `topUp`, which adds to `items` those that have arrived since.
   */
  constructor(
    private readonly run: (items: Item[], topUp: () => void) => Promise<(Result | Error)[]>,
    private readonly options: BatchOptions,
  ) {}

  add(item: Item): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ item, since: performance.now(), resolve, reject });
      if (this.waiting.length === WORTH_SENDING && this.inFlight === 0 && !this.options.defer) void this.flush();
      else this.schedule();
    });
  }

  private schedule(): void {
    const { maxInFlight, maxSize, defer = setImmediate } = this.options;
    if (this.scheduled || this.waiting.length === 0 || this.inFlight >= maxInFlight) return;
    if (this.inFlight > 0 && this.waiting.length < maxSize) {
      this.impatience ??= setTimeout(() => void this.flush(), PATIENCE_MS);
      return;
    }
    this.scheduled = true;
    defer(() => {
      this.scheduled = false;
      // A few stragglers behind a batch that went early are not worth a round trip of their own.
      if (this.inFlight > 0 && this.waiting.length < WORTH_SENDING / 2) this.schedule();
      else void this.flush();
    });
  }

  private async flush(): Promise<void> {
    clearTimeout(this.impatience);
    this.impatience = undefined;
    if (this.waiting.length === 0 || this.inFlight >= this.options.maxInFlight) return;
    const batch = this.waiting.splice(0, this.options.maxSize);
    this.inFlight++;
    this.schedule();
    const items = batch.map(({ item }) => item);
    const topUp = (): void => {
      for (const entry of this.waiting.splice(0, this.options.maxSize - batch.length)) {
        batch.push(entry);
        items.push(entry.item);
      }
    };
    let deliver: () => void;
    try {
      const results = await this.run(items, topUp);
      deliver = (): void => batch.forEach((entry, index) => answer(entry, results[index] as Result | Error));
    } catch (error) {
      const failed = isOutage(error) ? [...batch, ...this.takeOverdue()] : batch;
      deliver = (): void => failed.forEach((entry) => entry.reject(error));
    }
    this.inFlight--;
    if (this.waiting.length > 0 && !this.scheduled) {
      // The next batch goes first, so that the database works while this one's callers go on.
      void this.flush();
      setImmediate(deliver);
    } else {
      deliver();
      if (this.inFlight === 0 && this.waiting.length === 0) this.options.onIdle?.();
    }
  }

  /** In an outage, each batch in the line would otherwise wait for its own time-out, one after the other. */
  private takeOverdue(): Waiting<Item, Result>[] {
    const limit = performance.now() - CONNECT_TIMEOUT_MS / 2;
    return this.waiting.splice(0, this.waiting.findLastIndex(({ since }) => since < limit) + 1);
  }
}
