import { Module, type ModuleMetadata } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { Log } from '../common/index.js';
import { Config, type PlangateOptions } from '../config/index.js';
import { ErrorFilter, toPlangateError } from '../http/index.js';
import { PlangateModule } from '../plangate.module.js';
import { drainOnClose } from './http/drain.js';
import { commonHeaders, isPreflight, type SetHeaders } from './http/headers.js';
import { logRequests, nestLogger, requestIdOf } from './http/logging.js';
import { refuseUnreadableRequest } from './http/unreadable-request.js';
import { serveOpenApi } from './openapi.js';
import { StatusController } from './status.controller.js';

@Module({ controllers: [StatusController] })
class ServerModule {}

/** The standalone server, ready for `listen`. `extra` adds modules or controllers beside Plangate's own. */
export async function createServer(
  options: PlangateOptions,
  extra: ModuleMetadata = {},
): Promise<NestFastifyApplication> {
  const adapter = new FastifyAdapter({
    genReqId: requestIdOf,
    requestTimeout: 120_000,
    // Resource and device ids are the caller's own; their routes say what is too long.
    routerOptions: { maxParamLength: 4096 },
    // What still arrives on an open connection is answered: the database closes only after the drain.
    return503OnClosing: false,
    clientErrorHandler: refuseUnreadableRequest,
    frameworkErrors: (error: FastifyError, request: FastifyRequest, reply: FastifyReply): void => {
      const { body } = toPlangateError(error);
      setHeaders(request, reply);
      void reply.status(body.statusCode).send(body);
    },
  });
  const imports = [PlangateModule.forRoot(options), ...(extra.imports ?? [])];
  // A failed start is thrown to the caller, who words it; Nest would print a stack trace and abort.
  const app = await NestFactory.create<NestFastifyApplication>({ ...extra, module: ServerModule, imports }, adapter, {
    rawBody: true,
    abortOnError: false,
    logger: false,
  });

  const log = app.get(Log);
  const setHeaders: SetHeaders = commonHeaders(app.get(Config));
  const fastify = adapter.getInstance();
  fastify.addHook('onRequest', (request, reply, done) => {
    setHeaders(request, reply);
    // Fastify refuses an empty body that claims a type, which would hide that there is no such route.
    if (request.headers['content-length'] === '0' && request.is404) delete request.headers['content-type'];
    if (isPreflight(request)) void reply.status(204).send();
    else done();
  });
  logRequests(fastify, log);
  drainOnClose(fastify, log);
  app.useLogger(nestLogger(log));
  app.useGlobalFilters(new ErrorFilter(log));
  serveOpenApi(app);

  try {
    return await app.init();
  } catch (error) {
    await app.close();
    throw error;
  }
}
