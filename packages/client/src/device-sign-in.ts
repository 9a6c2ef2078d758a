import type { Schemas } from './api.generated.js';
import { ApiError, isPassing, isRefusal } from './errors.js';
import type { IssuedTokens } from './session.js';

export interface DeviceCode {
  /** For the user to compare with the one in the browser. */
  userCode: string;
  /** The approval page, with the code filled in. */
  url: string;
  /** The same page without the code, for typing on another device. */
  shortUrl: string;
}

export interface DeviceSignInOptions {
  /** The tool's name, which the approval page shows. */
  clientId?: string;
  deviceId?: string;
  /** Show the code and the link here. */
  onCode: (code: DeviceCode) => unknown;
  signal?: AbortSignal;
}

type Post = <Answer>(path: string, body: object) => Promise<Answer>;

const SLOW_DOWN_SECONDS = 5;

function sleep(seconds: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = (): void => {
      clearTimeout(timer);
      reject(signal?.reason);
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener('abort', abort);
      resolve();
    }, seconds * 1000);
    signal?.addEventListener('abort', abort, { once: true });
  });
}

export async function pollForTokens(post: Post, options: DeviceSignInOptions): Promise<IssuedTokens> {
  const { clientId: client_id, deviceId: device_id, onCode, signal } = options;
  const code = await post<Schemas['DeviceCodeView']>('/auth/device/code', { client_id, device_id });
  const deadline = Date.now() + code.expires_in * 1000;
  await onCode({ userCode: code.user_code, url: code.verification_uri_complete, shortUrl: code.verification_uri });

  const poll = { grant_type: 'urn:ietf:params:oauth:grant-type:device_code', device_code: code.device_code, client_id };
  for (let { interval } = code; Date.now() < deadline; await sleep(interval, signal)) {
    try {
      const tokens = await post<Schemas['DeviceTokensView']>('/auth/device/token', poll);
      const { access_token: accessToken, refresh_token: refreshToken } = tokens;
      return { accessToken, refreshToken, expiresIn: tokens.expires_in, sessionId: tokens.session_id };
    } catch (error) {
      if (isRefusal(error, 'authorization_pending')) continue;
      // A short outage should not cost the user the code that they are typing.
      if (!isPassing(error) && !isRefusal(error, 'slow_down')) throw error;
      interval += SLOW_DOWN_SECONDS;
    }
  }
  throw new ApiError(400, 'expired_token', 'The code has expired. Start the sign-in again.');
}
