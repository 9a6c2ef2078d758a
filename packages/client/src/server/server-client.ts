import type { AnswerOf, InputArguments } from '../routes.js';
import type { HeaderReader } from './credentials.js';
import { passExpress, type NodeRequest, type NodeResponse } from './gate-express.js';
import { passFetch, passHono, type HonoContext } from './gate-fetch.js';
import { Gate, type Access, type GateOptions } from './gate.js';
import { runMiddleware, type Next } from './middleware.js';
import { Service, type ServerClientOptions, type ServiceRoute } from './service.js';
import { readSession, type ServerSession } from './session.js';

/** Plangate for a backend. It holds the service key, so it must never reach a browser. */
export class ServerClient {
  private readonly service: Service;

  constructor(options: ServerClientOptions) {
    this.service = new Service(options);
  }

  /**
   * Calls a route of the service API, or `GET /plans`.
   *
   * @example
   * await plangate.request('POST /service/orgs/:org/grants', { params: { org: 'acme' }, body: { amount: 100 } });
   */
  request<R extends ServiceRoute>(route: R, ...input: InputArguments<R>): Promise<AnswerOf<R>> {
    return this.service.request(route, ...input);
  }

  /**
   * A gate for Express. The handler finds the caller in `res.locals.plangate`.
   *
   * @example
   * app.post('/orgs/:org/fix', plangate.express({ feature: 'fix', amount: 5 }), handler);
   */
  express<Input extends NodeRequest = NodeRequest>(
    options: GateOptions<Input> = {},
  ): (request: unknown, response: unknown, next: (error?: unknown) => void) => Promise<void> {
    const gate = new Gate(this.service, options);
    // Express 4 ignores a promise that is returned, so this one never rejects.
    return async (request, response, next) => {
      try {
        if (!(await passExpress(gate, request as Input, response as NodeResponse))) return;
      } catch (error) {
        // To Express, `next(undefined)` means to go on, so a function that throws nothing must not open the gate.
        return next(typeof error === 'object' && error ? error : new Error(String(error)));
      }
      next();
    };
  }

  /**
   * A gate for Hono. The handler finds the caller in `c.get('plangate')`.
   *
   * @example
   * app.post('/orgs/:org/fix', plangate.hono({ feature: 'fix', amount: 5 }), handler);
   */
  hono<Context extends HonoContext = HonoContext>(
    options: GateOptions<Context> = {},
    // oxlint-disable-next-line typescript/no-explicit-any -- Any other type would stop Hono from inferring the handler's.
  ): (c: any, next: () => Promise<void>) => Promise<Response | undefined> {
    const gate = new Gate(this.service, options);
    return (c: Context, next) => passHono(gate, c, next);
  }

  /**
   * Puts a gate before a function from `Request` to `Response`, such as a route handler of Next.js.
   *
   * @example
   * export const POST = plangate.handler({ amount: 5 }, (request, { user }) => Response.json({ for: user.email }));
   */
  handler<Input extends Request, Rest extends unknown[]>(
    options: GateOptions,
    handle: (request: Input, access: Access, ...rest: Rest) => Response | Promise<Response>,
  ): (request: Input, ...rest: Rest) => Promise<Response> {
    const gate = new Gate(this.service, options);
    return (request, ...rest) => passFetch(gate, request, rest[0], (access) => handle(request, access, ...rest));
  }

  /**
   * Who sent a request, or `null` if nobody is signed in. It throws where Plangate cannot say.
   *
   * @example
   * const session = await plangate.session(await headers());
   */
  session(headers: HeaderReader, { org }: { org?: string } = {}): Promise<ServerSession | null> {
    return readSession(this.service, headers, org);
  }

  /**
   * Serves Plangate's API and pages from this origin, and keeps the session's cookies fresh for every other path.
   *
   * @example
   * return plangate.middleware(request, (headers) => NextResponse.next({ request: { headers } }));
   */
  middleware(request: Request, next: Next): Promise<Response> {
    return runMiddleware(this.service, request, next);
  }
}

/** @example const plangate = createServerClient({ baseUrl: 'http://127.0.0.1:3000', serviceKey }); */
export function createServerClient(options: ServerClientOptions = {}): ServerClient {
  return new ServerClient(options);
}
