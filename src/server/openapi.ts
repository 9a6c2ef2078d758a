import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, getSchemaPath, SwaggerModule, type OpenAPIObject } from '@nestjs/swagger';
import { Config } from '../config/index.js';
import { showOwnPaths } from '../hosting/index.js';
import { RouteTable } from '../http/index.js';
import { refusalSchemas } from './refusal-schemas.js';
import { VERSION } from './version.js';

type Operation = NonNullable<OpenAPIObject['paths'][string]['get']>;

/** Describes every route of the application. */
export function buildOpenApiDocument(app: INestApplication): OpenAPIObject {
  const { appName, publicUrl } = app.get(Config);
  const base = new DocumentBuilder()
    .setTitle(`${appName} API`)
    .setDescription('Accounts, organisations, plans, credits and billing.')
    .setVersion(VERSION)
    // Relative, so that the document works under whichever name it was fetched by.
    .addServer(new URL(publicUrl).pathname)
    .addBearerAuth({ type: 'http', description: 'An access token or, where a route admits one, an API key.' })
    .addBearerAuth(
      { type: 'http', bearerFormat: 'opaque', description: "A service key, or an operator's access token." },
      'service',
    )
    .build();
  showOwnPaths(app.get(RouteTable), true);
  const document = SwaggerModule.createDocument(app, base);
  showOwnPaths(app.get(RouteTable), app.get(Config).hostSwagger);
  for (const [path, operations] of Object.entries(document.paths)) {
    for (const operation of Object.values(operations) as Operation[]) complete(operation, path);
  }
  Object.assign(((document.components ??= {}).schemas ??= {}), refusalSchemas());
  moveNullableIntoChoices(document);
  return document;
}

/** Serves `/docs` and `/openapi.json`. The document is built at the first request, which keeps the start quick. */
export function serveOpenApi(app: INestApplication): void {
  SwaggerModule.setup('docs', app, () => buildOpenApiDocument(app), {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    customSiteTitle: `${app.get(Config).appName} API`,
    // Otherwise the page sends the document's address to a public validator.
    swaggerOptions: { validatorUrl: null },
  });
}

/** In OpenAPI 3.0, `nullable` means nothing without a `type` beside it. */
function moveNullableIntoChoices(node: unknown): void {
  if (typeof node !== 'object' || node === null) return;
  const schema = node as { type?: string; nullable?: boolean; oneOf?: object[]; anyOf?: object[] };
  const choices = schema.oneOf ?? schema.anyOf;
  if (schema.nullable === true && !schema.type && choices) {
    // Not `oneOf`, since `null` now fits every choice.
    schema.anyOf = choices.map((choice) => ('type' in choice ? { ...choice, nullable: true } : choice));
    delete schema.oneOf;
    delete schema.nullable;
  }
  Object.values(node).forEach(moveNullableIntoChoices);
}

/** Adds what only the guards know: they read `:org` themselves, and want a caller unless a route says otherwise. */
function complete(operation: Operation, path: string): void {
  operation.security ??= [{ bearer: [] }];
  const refusal = { 'application/json': { schema: { $ref: getSchemaPath('Refusal') } } };
  operation.responses.default &&= { description: 'A refusal', content: refusal };
  const parameters = (operation.parameters ??= []);
  for (const [, name = ''] of path.matchAll(/\{(\w+)\}/g)) {
    if (parameters.some((given) => 'in' in given && given.in === 'path' && given.name === name)) continue;
    const description = name === 'org' ? "The organisation's id or slug." : undefined;
    parameters.unshift({ name, in: 'path', required: true, description, schema: { type: 'string' } });
  }
}
