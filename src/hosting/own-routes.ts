import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import { Injectable, PayloadTooLargeException, RequestMethod, UnsupportedMediaTypeException } from '@nestjs/common';
import { ApplicationConfig, HttpAdapterHost, ModuleRef } from '@nestjs/core';
import { mapToExcludeRoute } from '@nestjs/core/middleware/utils.js';
import bodyParser from 'body-parser';
import type { FastifyInstance } from 'fastify';
import { Config } from '../config/index.js';
import { invalidField, Log } from '../common/index.js';
import { declaredPolicyOf, ServiceGate } from '../policy/index.js';
import {
  ErrorFilter,
  DEFAULT_BODY_LIMIT,
  RouteTable,
  whenAdapterIsSet,
  type HttpRequest,
  type HttpResponse,
  type Route,
} from '../http/index.js';
import { shieldOwnAnswers } from './own-answers.js';
import { showOwnPaths } from './swagger-paths.js';

type Arriving = { url: string; headers: IncomingHttpHeaders };
type Next = (error?: unknown) => void;
type ExpressMiddleware = (
  request: HttpRequest & IncomingMessage,
  response: HttpResponse & ServerResponse,
  next: Next,
) => void;
type ExpressApp = Record<string, (path: string, middleware: ExpressMiddleware) => void>;

/** Gives Plangate's routes their own path, body rules and error shape, and leaves the host's routes alone. */
@Injectable()
export class OwnRoutes {
  private readonly errors: ErrorFilter;

  constructor(
    private readonly table: RouteTable,
    private readonly adapterHost: HttpAdapterHost,
    private readonly application: ApplicationConfig,
    private readonly config: Config,
    private readonly modules: ModuleRef,
    log: Log,
  ) {
    this.errors = new ErrorFilter(log);
  }

  /** Must run before the host adds its body parsers and Nest adds the routes. */
  attach(): void {
    showOwnPaths(this.table, this.config.hostSwagger);
    whenAdapterIsSet(this.adapterHost, (adapter) => {
      if (adapter.getType() === 'fastify') this.attachToFastify(adapter.getInstance<FastifyInstance>());
      if (adapter.getType() === 'express') this.attachToExpress(adapter.getInstance<ExpressApp>());
    });
  }

  /** Must run after the host has set its prefix and interceptors, and before Nest adds the routes. */
  exemptFromGlobals(): void {
    shieldOwnAnswers(this.application.getGlobalInterceptors());
    const options = this.application.getGlobalPrefixOptions();
    const own = this.routes().flatMap(({ path, method }) =>
      mapToExcludeRoute([{ path, method: RequestMethod[method as 'GET'] }]).map((route) => ({
        ...route,
        // Matched against declared paths, letter for letter: as a pattern, `auth/:provider` would catch a host's routes too.
        pathRegex: new RegExp(`^${path.replace(/[^\w/]/g, '\\$&')}/?$`),
      })),
    );
    this.application.setGlobalPrefixOptions({ ...options, exclude: [...(options.exclude ?? []), ...own] });
  }

  private routes(): Route[] {
    return this.table.all().filter((route) => route.own);
  }

  /** The guards run once the body is parsed, which is too much work to do for a stranger where it may be large. */
  private screen(route: Route, request: Arriving, response: HttpResponse, done: (refusal?: Error) => void): void {
    const refusal = admit(request, response);
    if (refusal || route.bodyLimit <= DEFAULT_BODY_LIMIT) return done(refusal);
    if (declaredPolicyOf(route.controller, route.handler).auth !== 'service') return done();
    this.modules
      .get(ServiceGate, { strict: false })
      .identify(request)
      // oxlint-disable-next-line promise/no-callback-in-promise -- both frameworks' hooks end by a callback
      .then(() => done(), done);
  }

  private attachToFastify(fastify: FastifyInstance): void {
    const routes = new Map(this.routes().map((route) => [`${route.method} ${route.path}`, route]));
    fastify.addHook('onRoute', (options) => {
      const route = routes.get(`${options.method === 'HEAD' ? 'GET' : String(options.method)} ${options.url}`);
      if (!route) return;
      options.bodyLimit = route.bodyLimit;
      options.errorHandler = (error, _request, reply): void => this.errors.send(error, reply);
      options.onRequest = [
        ...[options.onRequest ?? []].flat(),
        (request, reply, done): void => this.screen(route, request, reply, done),
      ];
    });
  }

  private attachToExpress(express: ExpressApp): void {
    for (const route of this.routes()) {
      const { method, path, bodyLimit: limit } = route;
      // `_body` tells body-parser 1, which a host may run afterwards, that the body has been read.
      const verify = (request: IncomingMessage, _: unknown, rawBody: Buffer): void =>
        void Object.assign(request, { rawBody, _body: true });
      const json = bodyParser.json({ limit, verify });
      const form = bodyParser.urlencoded({ limit, verify });
      express[method.toLowerCase()]?.(path, (request, response, next) => {
        const finish: Next = (error) => (error ? this.errors.send(error, response) : next());
        this.screen(route, request, response, (refusal) => {
          if (refusal) finish(refusal);
          // The parser would refuse it too, but only after reading it to the end.
          else if (Number(request.headers['content-length']) > limit) finish(new PayloadTooLargeException());
          else json(request, response, (error) => (error ? finish(error) : form(request, response, finish)));
        });
      });
    }
  }
}

const READABLE_BODY = /^application\/(json|x-www-form-urlencoded)\s*(;|$)/i;

function admit(request: Arriving, response: HttpResponse): Error | undefined {
  response.header('cache-control', 'no-store');
  if (request.url.includes('%00')) return invalidField('url', 'must not contain a NUL character');
  const { headers } = request;
  if (headers['transfer-encoding'] === undefined && Number(headers['content-length'] ?? 0) === 0) {
    // Fastify refuses an empty body that claims a type.
    if (headers['content-type'] !== undefined) delete headers['content-type'];
  } else if (!READABLE_BODY.test(headers['content-type'] ?? '')) {
    return new UnsupportedMediaTypeException();
  }
  return undefined;
}
