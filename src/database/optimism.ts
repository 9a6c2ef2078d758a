/** A batch of this size means that the process is under load, and will be for so long. */
const LOAD = { items: 8, ms: 50 };
const WARY_MS = 250;

/**
 * A statement that also answers for what has changed meanwhile saves a round trip, but PostgreSQL has to set that part
 * up each time. This says when to leave it out: under load, while nothing has turned out changed of late.
 */
export class Optimism {
  private busyUntil = 0;
  private waryUntil = 0;

  suits(items: number): boolean {
    const now = performance.now();
    if (items >= LOAD.items) this.busyUntil = now + LOAD.ms;
    return now < this.busyUntil && now >= this.waryUntil;
  }

  noteChange(): void {
    this.waryUntil = performance.now() + WARY_MS;
  }
}
