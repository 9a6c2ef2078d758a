import type { HeldCharge } from './charge.js';
import type { Gate } from './gate.js';
import { answerToKeep, type Asked } from './repeats.js';

/** As much of Express's request as the gate and most cost functions use. */
export interface NodeRequest {
  headers: Record<string, string | string[] | undefined>;
  method?: string;
  originalUrl?: string;
  url?: string;
  params?: object;
  // oxlint-disable-next-line typescript/no-explicit-any -- As Express has it.
  body?: any;
}

export interface NodeResponse {
  statusCode: number;
  readonly headersSent: boolean;
  readonly destroyed: boolean;
  readonly errored?: Error | null;
  locals?: object;
  getHeader(name: string): unknown;
  setHeader(name: string, value: string): unknown;
  writeHead(status: number): unknown;
  write(chunk: unknown, ...rest: unknown[]): boolean;
  end(chunk?: unknown, ...rest: unknown[]): unknown;
  destroy(error?: Error): unknown;
  once(event: 'close' | 'pipe', listener: () => void): unknown;
}

/** Whether the request goes on to its handler. */
export async function passExpress<Input extends NodeRequest>(
  gate: Gate<Input>,
  request: Input,
  response: NodeResponse,
): Promise<boolean> {
  const headers = { get: (name: string): string | undefined => request.headers[name]?.toString() };
  const org = (request.params as { org?: unknown })?.org;
  const verdict = await gate.judge({ input: request, headers, org, asked: () => askedIn(request) });
  if ('answer' in verdict) {
    response.statusCode = verdict.answer.status;
    verdict.answer.headers.forEach((value, name) => response.setHeader(name, value));
    response.end(await verdict.answer.text());
    return false;
  }
  if (response.destroyed) {
    await verdict.held?.close(false);
    return false;
  }
  Object.assign((response.locals ??= {}), { plangate: verdict.access });
  if (verdict.held) chargeAtEnd(response, verdict.held);
  return true;
}

/** The body counts as far as a parser before the gate has read it. */
function askedIn({ method = '', originalUrl, url = '', body }: NodeRequest): Asked {
  const text = ArrayBuffer.isView(body) ? new TextDecoder('latin1').decode(body as Uint8Array) : JSON.stringify(body);
  return { method, url: originalUrl ?? url, body: text ?? '' };
}

const hasBytes = (chunk: unknown): boolean =>
  typeof chunk === 'string' ? chunk !== '' : ArrayBuffer.isView(chunk) && chunk.byteLength > 0;

/** Closes the hold before the answer's end leaves, whoever writes it. */
function chargeAtEnd(response: NodeResponse, held: HeldCharge): void {
  const [write, end] = [response.write.bind(response), response.end.bind(response)];
  const close = (succeeded: boolean, wholeBody?: unknown): Promise<void> =>
    held.close(succeeded && response.statusCode < 400, () =>
      answerToKeep(response.statusCode, response.getHeader('content-type'), wholeBody),
    );
  let begun = false;
  let piped = false;
  response.once('pipe', () => (piped = true));

  response.write = (chunk, ...rest): boolean => {
    begun ||= hasBytes(chunk);
    // A pipe into a closed connection never calls `end`.
    if (begun && response.destroyed) void close(true);
    return write(chunk, ...rest);
  };

  response.end = (chunk, ...rest): unknown => {
    // Some helpers end a stream quietly when its source fails.
    const isStream = piped || (response.headersSent && response.getHeader('content-type') !== undefined);
    const isEmptyStream = isStream && !begun && !hasBytes(chunk);
    // Whatever runs while the hold is closed must see that the request has its answer.
    if (!response.headersSent) response.writeHead(response.statusCode);
    close(!isEmptyStream, begun ? undefined : chunk)
      .then(() => end(chunk, ...rest))
      .catch((error: Error) => response.destroy(error));
    return response;
  };

  // If the caller hangs up before any answer, the handler works on, and its `end` decides.
  response.once('close', () => {
    held.stopRenewing();
    if (begun || response.errored || response.headersSent) void close(begun);
  });
}
