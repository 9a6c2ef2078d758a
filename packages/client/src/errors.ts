import type { Schemas } from './api.generated.js';

/** The server's codes, and two of the client's own: no answer at all, and an answer that is not in Plangate's shape. */
export type ErrorCode = Schemas['ErrorView']['error'] | 'NetworkError' | 'UnexpectedAnswer';

/** What a code carries beside `status` and `message`. */
type FieldsOf<Code> = Omit<Extract<Schemas['Refusal'], { error: Code }>, keyof Schemas['ErrorView']>;

// One program may load this file twice: as CommonJS and as a module, or from both packages.
const BRAND = Symbol.for('plangate.ApiError');

/** What the client throws. `isRefusal` narrows it to the fields of its code. */
export class ApiError extends Error {
  override readonly name = 'ApiError';
  /** 0 where no answer came. */
  readonly status: number;
  readonly code: ErrorCode;
  /** The answer as it came. */
  readonly body: Record<string, unknown>;

  constructor(status: number, code: ErrorCode, message: string, body: Record<string, unknown> = {}, cause?: unknown) {
    super(message, { cause });
    this.status = status;
    this.code = code;
    this.body = body;
    Object.defineProperty(this, BRAND, { value: true });
    // A host's error may have any field, and none may replace one of the error's own.
    for (const [field, value] of Object.entries(body)) if (!(field in this)) Object.assign(this, { [field]: value });
  }
}

export type Refusal<Code extends ErrorCode = ErrorCode> = Code extends Exclude<
  Schemas['Refusal'],
  Schemas['PlainRefusal']
>['error']
  ? ApiError & { code: Code } & FieldsOf<Code>
  : ApiError & { code: Code };

/**
 * Whether the error came from the client and, if codes are given, has one of them.
 *
 * @example
 * if (isRefusal(error, 'PlanLimitExceeded')) location.assign(error.upgradeUrl);
 */
export function isRefusal<Code extends ErrorCode = ErrorCode>(
  error: unknown,
  ...codes: Code[]
): error is Refusal<Code> {
  const isApiError = typeof error === 'object' && error !== null && BRAND in error;
  return isApiError && (codes.length === 0 || codes.includes((error as unknown as ApiError).code as Code));
}

/** Whether the same request may succeed later: no answer came, or the server is busy or failing. */
export function isPassing(error: unknown): boolean {
  return isRefusal(error) && (error.status === 0 || error.status === 429 || error.status >= 500);
}

export async function errorOf(response: Response): Promise<ApiError> {
  const parsed: unknown = await response.json().catch(() => undefined);
  const body: Record<string, unknown> = typeof parsed === 'object' ? { ...parsed } : {};
  const wait = Number(response.headers.get('retry-after'));
  if (wait > 0) body.retryAfter ??= wait;

  const code = typeof body.error === 'string' && /^\w+$/.test(body.error) ? body.error : 'UnexpectedAnswer';
  const message = typeof body.message === 'string' ? body.message : `The server answered ${response.status}.`;
  return new ApiError(response.status, code as ErrorCode, message, body);
}
