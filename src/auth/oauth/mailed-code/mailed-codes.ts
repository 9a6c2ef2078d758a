import { Injectable } from '@nestjs/common';
import { Clock, MINUTE, PlangateError } from '../../../common/index.js';
import { Database } from '../../../database/index.js';
import { Links } from '../../../http/index.js';
import { defineMail, Mailer } from '../../../mail/index.js';
import { tooManyRequests } from '../../../rate-limits/index.js';
import { normalizeCode, sameSecret, sixDigits } from '../../../secrets/index.js';
import { defineToken, OneUseTokens } from '../../../users/index.js';
import { Confirmations } from '../../mail-flows/confirmations.js';
import { MailRequests } from '../../mail-flows/mail-requests.js';
import { WaysIn } from '../../sign-in/index.js';
import { BrowserMarks } from '../flow/browser-marks.js';
import type { Browser } from '../flow/browser.js';
import { FLOW, FLOW_LIFETIME, type Flow } from '../flow/flow.js';
import type { OutsideProfile } from '../providers/provider.js';

const CODE_LIFETIME = 10 * MINUTE;

/** A sign-in that the provider has finished, and that waits for proof of its address. */
export interface Waiting {
  /** Its `until` is the code's. */
  flow: Flow & { profile: OutsideProfile & { email: string }; boundTo: { browser: string } };
  callbackUrl: string;
  /** As people know it. */
  provider: string;
  code: string;
}

/** It outlasts its code, so that a late browser still reaches the right app. */
const WAITING = defineToken<Waiting>('sign-in-code', FLOW.lifetimeMs);

const signInCode = defineMail('sign-in-code', ({ provider, code }: { provider: string; code: string }) => ({
  subject: 'Your code to finish signing in',
  paragraphs: [
    `Someone is signing in with ${provider} under this address. If that is you, type this code into the page that asks for it, within 10 minutes.`,
    'Whoever enters it gets into your account, so do not pass it on.',
  ],
  code,
  footer: 'If it is not you, ignore this. Nothing has changed.',
}));

/** Where a browser is at hand, it leads to the mailed code. Elsewhere it is an ordinary refusal. */
export class AddressUnproven extends PlangateError {
  constructor() {
    super(
      'EmailNotVerified',
      'The provider does not vouch for this address. Sign in another way, then link the provider.',
    );
  }
}

/** Lets the mailbox say what a provider does not: a code goes there, and comes back through the browser that began. */
@Injectable()
export class MailedCodes {
  constructor(
    private readonly database: Database,
    private readonly tokens: OneUseTokens,
    private readonly requests: MailRequests,
    private readonly confirmations: Confirmations,
    private readonly marks: BrowserMarks,
    private readonly waysIn: WaysIn,
    private readonly mailer: Mailer,
    private readonly links: Links,
    private readonly clock: Clock,
  ) {}

  /** Mails a code, and gives the URL of the page that asks for it. Throws `TooManyRequests`. */
  async send(browser: Browser, begun: Flow, profile: Waiting['flow']['profile'], callbackUrl: string): Promise<string> {
    const wait = await this.requests.secondsToWait('sign-in-code', profile.email);
    if (wait) throw tooManyRequests(wait);
    const until = this.clock.now().getTime() + CODE_LIFETIME;
    const flow = { ...begun, profile, until, boundTo: { browser: this.marks.mark(browser) } };
    const provider = this.waysIn.nameOf(begun.party);
    const code = sixDigits();
    return this.database.transaction(async (tx) => {
      await this.mailer.send(tx, signInCode, profile.email, { provider, code });
      return this.pageUrl(await this.tokens.issue(tx, WAITING, { payload: { flow, callbackUrl, provider, code } }));
    });
  }

  pageUrl(state: string): string {
    return this.links.api(`/auth/confirm-address?state=${encodeURIComponent(state)}`);
  }

  async find(state: string): Promise<Waiting | undefined> {
    return (await this.tokens.peek(this.database.manager, WAITING, state))?.payload;
  }

  isOpenTo(browser: Browser, { flow }: Waiting): boolean {
    return flow.until > this.clock.now().getTime() && this.marks.bears(browser, flow.boundTo.browser);
  }

  /**
   * For the right code, the URL at which the sign-in goes on, now proven; for a wrong one, nothing. Throws
   * `InvalidToken` once the guesses are used up, and `TooManyRequests`.
   */
  async redeem(state: string, { flow, callbackUrl, code }: Waiting, typed: string): Promise<string | undefined> {
    const usedUp = new PlangateError(
      'InvalidToken',
      'This code is used, or had too many wrong guesses. Sign in again.',
    );
    if (!(await this.tokens.attempt(WAITING, state))) throw usedUp;
    await this.confirmations.countGuess(flow.profile.email);
    if (!sameSecret(normalizeCode(typed), code)) return undefined;
    return this.database.transaction(async (tx) => {
      if (!(await this.tokens.spend(tx, WAITING, state))) throw usedUp;
      const until = this.clock.now().getTime() + FLOW_LIFETIME;
      const payload: Flow = { ...flow, until, profile: { ...flow.profile, word: 'proven' } };
      return `${callbackUrl}?state=${await this.tokens.issue(tx, FLOW, { payload })}`;
    });
  }
}
