import type { Schemas } from '../api.generated.js';
import { isRefusal, type ApiError } from '../errors.js';
import { unreadableAnswer } from '../http.js';
import { HeldCharge, roundedUp, type Charge } from './charge.js';
import { ACCESS_COOKIE, bearerTokenOf, cookieOf, isSameOrigin, type HeaderReader } from './credentials.js';
import { refusalResponse } from './refusal-response.js';
import { replayOf, servedRequestOf, type Asked } from './repeats.js';
import type { Service } from './service.js';

type Given<Value, Input> = Value | ((request: Input) => Value | Promise<Value>);

/** What a request needs. With nothing, any signed-in caller passes. */
export interface GateOptions<Input = Request> extends Pick<
  Schemas['AuthorizeBody'],
  'role' | 'permissions' | 'plan' | 'feature'
> {
  /** An id or a slug. Default: the route's `org` parameter, the header `X-Org`, or the caller's only organisation. */
  org?: Given<string | undefined, Input>;
  /** Held while the handler runs, and charged if it succeeds. */
  amount?: Given<number, Input>;
  /** Quantities by the catalog's rates, in place of `amount`. */
  usage?: Given<Record<string, number>, Input>;
  /** Default: the catalog's first. */
  meter?: string;
  /** How long the hold outlives this process or its caller. Default: 300. It is renewed while the request runs. */
  ttlSeconds?: number;
}

/** Who passed the gate. */
export interface Access extends Omit<Schemas['AuthorizationView'], 'replayed'> {
  charge: Charge;
}

interface Incoming<Input> {
  /** What the options' functions are given. */
  input: Input;
  headers: HeaderReader;
  /** The route's `org` parameter. */
  org: unknown;
  /** Read only for a charged request that has an `Idempotency-Key`. */
  asked(): Asked | Promise<Asked>;
}

/** `answer` is a refusal, or what a repeat gets. */
type Verdict = { access: Access; held?: HeldCharge } | { answer: Response };

const OPTIONS = ['role', 'permissions', 'plan', 'feature', 'org', 'amount', 'usage', 'meter', 'ttlSeconds'];

/** Of several gates before one handler, the first that charges answers for repeats. */
const keyedRequests = new WeakSet<object>();

async function servedRequestIn(incoming: Incoming<object>): Promise<Schemas['ServedRequest'] | undefined> {
  const key = incoming.headers.get('idempotency-key');
  if (!key || keyedRequests.has(incoming.input)) return undefined;
  keyedRequests.add(incoming.input);
  return servedRequestOf(key, await incoming.asked());
}

function nothingHeld(): never {
  throw new Error('This gate holds nothing. Give it an amount or a usage.');
}

/** Runs the four guards for a request, and holds its cost. */
export class Gate<Input extends object> {
  constructor(
    private readonly service: Service,
    private readonly options: GateOptions<Input>,
  ) {
    // A misspelt option would leave the route open, or free.
    const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name));
    if (unknown) throw new TypeError(`A gate has no option "${unknown}". It takes: ${OPTIONS.join(', ')}.`);
  }

  /** Throws only what the options' own functions throw. */
  async judge(incoming: Incoming<Input>): Promise<Verdict> {
    const token = tokenOf(incoming.headers);
    if (!token) return refuse(401, 'Unauthorized', 'Sign in, and send the access token as a bearer token.');
    try {
      return await this.admit(token, incoming);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      if (isForCaller(error)) return { answer: refusalResponse(error.body) };
      this.service.report(error);
      return refuse(503, 'ServiceUnavailable', 'Access cannot be checked now. Try again shortly.', { retryAfter: 1 });
    }
  }

  private async admit(token: string, incoming: Incoming<Input>): Promise<Verdict> {
    const { input, headers, org: param } = incoming;
    const { service, options } = this;
    const { role, permissions, plan, feature, meter, ttlSeconds = 300 } = options;
    const read = async <Value>(given: Given<Value, Input>): Promise<Value> =>
      typeof given === 'function' ? (given as (request: Input) => Value)(input) : given;

    const org = (await read(options.org)) ?? (typeof param === 'string' ? param : headers.get('x-org') || undefined);
    const willSpend = (options.amount ?? options.usage) !== undefined || undefined;
    const asked = { token, org, role, permissions, plan, feature, willSpend };
    const caller = await service.request('POST /service/authorize', { body: asked });
    if (!caller?.user) throw unreadableAnswer(200);
    if (!willSpend) return { access: { ...caller, charge: { setAmount: nothingHeld, setUsage: nothingHeld } } };

    const request = await servedRequestIn(incoming);
    const [amount, usage] = [await read(options.amount), await read(options.usage)];
    const payer = {
      org: caller.organization?.id ?? '',
      user: { id: caller.user.id, apiKeyId: caller.user.apiKeyId ?? undefined },
    };
    const cost = { amount: typeof amount === 'number' ? await roundedUp(service, amount, meter) : amount, usage };
    const body = { ...cost, meter, ttlSeconds, user: payer.user, request };
    const hold = await service.request('POST /service/orgs/:org/holds', { params: { org: payer.org }, body });
    if (!hold?.id) throw unreadableAnswer(200);
    if (hold.replayed) return { answer: replayOf(hold.answer) };
    const held = new HeldCharge(service, hold, { ...payer, ttlSeconds, request });
    return { access: { ...caller, remaining: hold.remaining, charge: held }, held };
  }
}

/** Another site can make a browser send its cookie, but not a header. */
function tokenOf(headers: HeaderReader): string | undefined {
  return bearerTokenOf(headers) ?? (isSameOrigin(headers) ? cookieOf(headers, ACCESS_COOKIE) : undefined);
}

/** A wrong service key or address is the operator's fault, and must not look like the caller's. */
function isForCaller({ status, code, body }: ApiError): boolean {
  const isOurs = code === 'InvalidServiceKey' || code === 'UnexpectedAnswer' || code === 'NotFound';
  return status >= 400 && status < 500 && body.statusCode === status && !isOurs;
}

function refuse(statusCode: number, error: string, message: string, fields: object = {}): Verdict {
  return { answer: refusalResponse({ statusCode, error, message, ...fields }) };
}
