/** A body in the shape of Plangate's errors, as the answer that Plangate would give. */
export function refusalResponse(body: Record<string, unknown>): Response {
  const headers = new Headers({ 'content-type': 'application/json; charset=utf-8' });
  if (typeof body.retryAfter === 'number') headers.set('retry-after', String(body.retryAfter));
  return new Response(JSON.stringify(body), { status: Number(body.statusCode), headers });
}
