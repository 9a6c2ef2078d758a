import type { Schemas } from '../api.generated.js';

/** What tells one request from another that has the same `Idempotency-Key`. */
export interface Asked {
  method: string;
  url: string;
  body: string;
}

const MAX_ANSWER_BYTES = 30_000;
const MAX_COMPARED_BYTES = 1_000_000;

const isJson = (type: unknown): boolean => typeof type === 'string' && /^application\/([\w.-]+\+)?json\b/i.test(type);

async function sha256(...parts: string[]): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(JSON.stringify(parts)));
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Plangate adds the caller and the organisation to the key's scope. */
export async function servedRequestOf(key: string, { method, url, body }: Asked): Promise<Schemas['ServedRequest']> {
  const [path = '', ...query] = url.replace(/^https?:\/\/[^/]*/, '').split('?');
  return { key: await sha256(method, path, key), fingerprint: await sha256(...query, body) };
}

/** An upload is not compared: it would have to be waited for, and a form's boundary differs each time. */
export function hasTextBody(headers: Headers): boolean {
  const type = headers.get('content-type') ?? '';
  return isJson(type) || /^text\/|^application\/x-www-form-urlencoded/i.test(type);
}

/** The start of the body, which the handler can still read. */
export async function bodyTextOf(request: Request): Promise<string> {
  const reader = request.clone().body?.getReader();
  if (!reader) return '';
  const decoder = new TextDecoder();
  let text = '';
  for (let room = MAX_COMPARED_BYTES; room > 0;) {
    const { done, value } = await reader.read();
    if (done) return text;
    text += decoder.decode(value.subarray(0, room), { stream: true });
    room -= value.length;
  }
  reader.cancel().catch(() => undefined);
  return text;
}

/** An answer as Plangate keeps it for a repeat: its status, and its body if that is short JSON. */
export function answerToKeep(status: number, type?: unknown, body?: unknown): string {
  try {
    const bytes = typeof body === 'string' ? new TextEncoder().encode(body) : (body as Uint8Array);
    const isKept = isJson(type) && bytes.length <= MAX_ANSWER_BYTES;
    const stored = JSON.stringify({ status, body: isKept ? JSON.parse(new TextDecoder().decode(bytes)) : undefined });
    // Writing a number such as 1e20 anew makes it longer, and a settlement that is too long would be refused.
    return stored.length <= MAX_ANSWER_BYTES + 100 ? stored : JSON.stringify({ status });
  } catch {
    return JSON.stringify({ status });
  }
}

export function replayOf(stored = '{}'): Response {
  const { status = 200, body = {} } = JSON.parse(stored) as { status?: number; body?: unknown };
  const headers = { 'idempotent-replayed': 'true' };
  if (status === 204 || status === 205) return new Response(null, { status, headers });
  const isObject = typeof body === 'object' && body !== null && !Array.isArray(body);
  // A redirect's target is not kept.
  return Response.json(isObject ? { ...body, replayed: true } : body, { status: status < 300 ? status : 200, headers });
}
