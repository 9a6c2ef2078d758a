import type { Schemas } from '../api.generated.js';
import type { PlangateClient } from '../client.js';
import { ApiError, isRefusal } from '../errors.js';
import { unreadableAnswer } from '../http.js';
import type { AnswerOf } from '../routes.js';
import { ACCESS_COOKIE, bearerTokenOf, cookieOf, REFRESH_COOKIE, type HeaderReader } from './credentials.js';
import type { Service } from './service.js';

export interface ServerSession {
  user: AnswerOf<'GET /auth/me'>;
  /** The one that was asked for, if the user belongs to it; otherwise the user's first. */
  organization: Schemas['OrganizationView'] | undefined;
  /** Calls Plangate as this user. Never pass it to the browser. */
  client: PlangateClient;
}

/** Plangate is asked each time, so a session that has ended is never believed. */
export async function readSession(
  service: Service,
  headers: HeaderReader,
  org?: string,
): Promise<ServerSession | null> {
  const token = bearerTokenOf(headers) ?? cookieOf(headers, ACCESS_COOKIE);
  if (!token && cookieOf(headers, REFRESH_COOKIE)) {
    const message = 'The session was not renewed. Either Plangate is away, or its middleware does not cover this path.';
    throw new ApiError(503, 'ServiceUnavailable', message);
  }
  if (!token) return null;

  const client = service.as(token);
  try {
    const user = await client.request('GET /auth/me');
    if (!user?.organizations) throw unreadableAnswer(200);
    const organization = user.organizations.find(({ id, slug }) => org === undefined || org === id || org === slug);
    return { user, organization, client };
  } catch (error) {
    if (isRefusal(error, 'Unauthorized', 'TokenExpired', 'AccountDisabled', 'SessionRequired')) return null;
    throw error;
  }
}
