import type { HeldCharge } from './charge.js';
import type { Access, Gate } from './gate.js';
import { bodyTextOf, hasTextBody, answerToKeep, type Asked } from './repeats.js';

const CANCEL_WAIT_MS = 1000;

/** As much of Hono's `Context` as the gate and most cost functions use. */
export interface HonoContext {
  req: {
    raw: Request;
    param(name: string): string | undefined;
    query(name: string): string | undefined;
    json<Body>(): Promise<Body>;
    text(): Promise<string>;
  };
  res: Response;
  error: Error | undefined;
  set(key: 'plangate', value: Access): void;
}

/** For `new Hono<HonoEnv>()`, which types `c.get('plangate')`. */
export interface HonoEnv {
  Variables: { plangate: Access };
}

export async function passHono<Context extends HonoContext>(
  gate: Gate<Context>,
  c: Context,
  next: () => Promise<void>,
): Promise<Response | undefined> {
  const { raw } = c.req;
  // Hono keeps a body that a validator has read.
  const asked = (): Promise<Asked> => askedIn(raw, () => c.req.text().catch(() => ''));
  const verdict = await gate.judge({ input: c, headers: raw.headers, org: c.req.param('org'), asked });
  if ('answer' in verdict) return verdict.answer;
  c.set('plangate', verdict.access);
  const answer = await charging(verdict.held, raw, async () => {
    await next();
    // Hono has turned a thrown error into an answer, whose status may be anything.
    if (c.error) await verdict.held?.close(false);
    return c.res;
  });
  if (answer !== c.res) c.res = answer;
  return undefined;
}

export async function passFetch<Input extends Request>(
  gate: Gate<Request>,
  request: Input,
  context: unknown,
  handle: (access: Access) => Response | Promise<Response>,
): Promise<Response> {
  // Next.js gives a promise of the parameters, and other frameworks the object.
  const params = await (context as { params?: Promise<{ org?: unknown }> } | undefined)?.params;
  const asked = (): Promise<Asked> => askedIn(request);
  const verdict = await gate.judge({ input: request, headers: request.headers, org: params?.org, asked });
  return 'answer' in verdict ? verdict.answer : charging(verdict.held, request, () => handle(verdict.access));
}

async function askedIn(request: Request, usedBody = async (): Promise<string> => ''): Promise<Asked> {
  const { method, url, bodyUsed, headers } = request;
  const body = hasTextBody(headers) ? await (bodyUsed ? usedBody() : bodyTextOf(request)) : '';
  return { method, url, body };
}

async function charging(
  held: HeldCharge | undefined,
  request: Request,
  handle: () => Response | Promise<Response>,
): Promise<Response> {
  if (!held) return handle();
  if (request.signal.aborted) held.stopRenewing();
  request.signal.addEventListener('abort', () => held.stopRenewing());
  try {
    const response = await handle();
    if (response.status < 400 && response.body) return await chargedAtEnd(response, response.body, held, request);
    await held.close(response.status < 400, () => answerToKeep(response.status));
    return response;
  } catch (error) {
    await held.close(false);
    throw error;
  }
}

/** A text or JSON body is there at once, and is paid for before it leaves. A stream is paid for as it ends. */
async function chargedAtEnd(
  response: Response,
  body: ReadableStream<Uint8Array>,
  held: HeldCharge,
  request: Request,
): Promise<Response> {
  const { status, statusText, headers } = response;
  const reader = body.getReader();
  const ahead = [reader.read(), reader.read()];
  const nextTurn = new Promise<undefined>((resolve) => setTimeout(resolve));
  const ready = await Promise.race([Promise.all(ahead), nextTurn]).catch(() => undefined);
  if (ready?.[1]?.done) {
    const whole = ready[0]?.value;
    const answer = (): string => answerToKeep(status, headers.get('content-type'), whole);
    await held.close(Boolean(whole?.length) || !looksStreamed(headers), answer);
    return new Response((whole as Uint8Array<ArrayBuffer> | undefined) ?? null, { status, statusText, headers });
  }

  let begun = false;
  async function hangUp(owes: boolean, reason?: unknown): Promise<void> {
    // The source hears first, so that it can still set the cost of what it has made.
    const stopped = reader.cancel(reason).catch(() => undefined);
    await Promise.race([stopped, new Promise((resolve) => setTimeout(resolve, CANCEL_WAIT_MS))]);
    await held.close(owes);
  }
  // Nobody will read or cancel such a body.
  if (request.method === 'HEAD' || request.signal.aborted) {
    await hangUp(true);
    return new Response(null, { status, statusText, headers });
  }

  let cancelled = false;
  const watched = new ReadableStream<Uint8Array>({
    async pull(controller): Promise<void> {
      const chunk = await (ahead.shift() ?? reader.read()).catch(async (error: unknown) => {
        await held.close(begun);
        throw error;
      });
      if (cancelled) return;
      if (chunk.done) {
        // Some helpers end a stream quietly when its source fails.
        await held.close(begun);
        return controller.close();
      }
      begun ||= chunk.value.length > 0;
      controller.enqueue(chunk.value);
    },
    cancel(reason): Promise<void> {
      cancelled = true;
      return hangUp(begun, reason);
    },
  });
  return new Response(watched, { status, statusText, headers });
}

/** Tells a stream that failed at once from an empty text, which always has a type. */
function looksStreamed(headers: Headers): boolean {
  const type = headers.get('content-type');
  return !type || type.includes('event-stream') || headers.has('transfer-encoding');
}
