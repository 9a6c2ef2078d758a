import { isRefusal } from './errors.js';
import type { Tokens, TokenStore } from './token-store.js';

/** The part of an answer that signs in. */
export interface IssuedTokens {
  accessToken: string;
  refreshToken?: string;
  expiresIn: number;
  sessionId: string;
}

const RENEW_EARLY_SECONDS = 30;

/** How long an access token is used before it is renewed. */
export function freshSeconds(expiresIn: number): number {
  return Math.max(expiresIn - RENEW_EARLY_SECONDS, expiresIn / 2);
}

/** Keeps one session's tokens fresh, with one refresh for however many requests and tabs need it. */
export class Session {
  private renewal?: Promise<Tokens | undefined>;
  /** `undefined` until the first request has found out. */
  private sessionId?: string | null;
  private readonly listeners = new Set<() => void>();

  constructor(
    private readonly store: TokenStore,
    private readonly refresh: (refreshToken?: string) => Promise<IssuedTokens>,
  ) {
    store.watch?.(() => void Promise.resolve(store.read()).then((tokens) => this.note(tokens)));
  }

  /** Tokens that are good now, or `undefined` if nobody is signed in. */
  async current(): Promise<Tokens | undefined> {
    let tokens = await this.store.read();
    if (tokens ? tokens.renewAt <= Date.now() : this.store.mayHaveCookie?.()) {
      tokens = await this.renew(tokens?.accessToken);
    }
    this.note(tokens);
    return tokens;
  }

  /** Tokens newer than `stale`, or `undefined` if the session has ended. */
  renew(stale: string | undefined): Promise<Tokens | undefined> {
    this.renewal ??= this.locked(() => this.replace(stale)).finally(() => (this.renewal = undefined));
    return this.renewal;
  }

  async begin({ accessToken, refreshToken, expiresIn, sessionId }: IssuedTokens): Promise<Tokens> {
    const renewAt = Date.now() + freshSeconds(expiresIn) * 1000;
    const tokens = { accessToken, refreshToken, renewAt, sessionId };
    await this.save(tokens);
    return tokens;
  }

  /** Forgets the tokens once `revoke` has succeeded. A refresh under way cannot bring them back. */
  async end(revoke: (tokens: Tokens | undefined) => Promise<unknown>): Promise<void> {
    await this.renewal?.catch(() => undefined);
    await this.locked(async () => {
      await revoke(await this.store.read());
      await this.save(undefined);
    });
  }

  onChange(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  private async replace(stale: string | undefined): Promise<Tokens | undefined> {
    const before = await this.store.read();
    const renewedElsewhere = before && before.accessToken !== stale && before.renewAt > Date.now();
    if (renewedElsewhere || !(before || this.store.mayHaveCookie?.())) return before;

    // Only the server's verdict on the token signs out. An outage or a rate limit must not.
    const issued = await this.refresh(before?.refreshToken).catch((error: unknown) => {
      if (isRefusal(error, 'InvalidRefreshToken', 'AccountDisabled')) return undefined;
      throw error;
    });
    const now = await this.store.read();
    if (now?.sessionId !== before?.sessionId) return now;
    if (issued) return this.begin(issued);
    await this.save(undefined);
    return undefined;
  }

  private locked<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.store.lock ? this.store.lock(work) : work();
  }

  private async save(tokens: Tokens | undefined): Promise<void> {
    await this.store.write(tokens);
    this.note(tokens);
  }

  private note(tokens: Tokens | undefined): void {
    const previous = this.sessionId;
    this.sessionId = tokens?.sessionId ?? null;
    if (previous !== undefined && previous !== this.sessionId) for (const listener of this.listeners) listener();
  }
}
