import { createParamDecorator, type ExecutionContext, type Type } from '@nestjs/common';
import { ApiBody, ApiHeader, ApiQuery } from '@nestjs/swagger';
import { validateSync } from 'class-validator';
import { invalidField, isRecord, validationFailed } from '../../common/index.js';
import { idempotencyKeyOf, type HttpRequest } from '../request.js';
import { Field, fieldsOf, isAcceptable, type FieldOptions } from './fields.js';

const MAX_DEPTH = 20;
// PostgreSQL can store neither a NUL nor half a surrogate pair.
// oxlint-disable-next-line no-control-regex
const UNSTORABLE = /[\0\p{Surrogate}]/u;

export function isStorableText(value: unknown): value is string {
  return typeof value === 'string' && !UNSTORABLE.test(value);
}

function checkStorable(field: string, value: unknown, depth: number): void {
  if (typeof value === 'string') {
    if (UNSTORABLE.test(value)) throw invalidField(field, 'must not contain a NUL or a broken character');
  } else if (typeof value === 'object' && value !== null) {
    if (depth > MAX_DEPTH) throw invalidField(field, `must not be nested deeper than ${MAX_DEPTH} levels`);
    for (const [key, item] of Object.entries(value)) {
      checkStorable(field, key, depth);
      checkStorable(depth === 1 ? key.slice(0, 100) : field, item, depth + 1);
    }
  }
}

function pickFields<T extends object>(type: Type<T>, raw: Record<string, unknown>, fromText: boolean): T {
  const input = new type() as Record<string, unknown>;
  for (const field of fieldsOf(type.prototype as object)) {
    const given = raw[field.name];
    const value = field.blankIsNull && typeof given === 'string' && given.trim() === '' ? null : given;
    if (value === undefined || (value === null && !field.nullable)) continue;
    input[field.name] = field.normalize ? field.normalize(value, fromText) : value;
  }
  return input as T;
}

function isValid<T extends object>(type: Type<T>, input: T): boolean {
  return fieldsOf(type.prototype as object).every((field) => isAcceptable(field, input[field.name as keyof T]));
}

/** Keeps the fields that `type` declares, normalised and validated, or throws `ValidationFailed`. */
export function parseInput<T extends object>(type: Type<T>, given: unknown): T {
  return parse(type, given, false);
}

/** The same for a query string or a command line, where numbers and flags are text too. */
export function parseTextInput<T extends object>(type: Type<T>, given: unknown): T {
  return parse(type, given, true);
}

function parse<T extends object>(type: Type<T>, given: unknown, fromText: boolean): T {
  const raw = given ?? {};
  if (!isRecord(raw)) throw invalidField('body', 'must be a JSON object');
  checkStorable('body', raw, 1);
  const input = pickFields(type, raw, fromText);
  // class-validator searches the rules of every class at each call, so it is asked only once something is wrong.
  if (isValid(type, input)) return input;
  const faults = validateSync(input);
  throw validationFailed(Object.fromEntries(faults.map((f) => [f.property, Object.values(f.constraints ?? {})])));
}

/** A field that is an object with declared fields of its own. */
export function Nested(type: Type<object>, options?: FieldOptions): PropertyDecorator {
  const parts = fieldsOf(type.prototype as object).map((field) => `${field.name} (${field.expects})`);
  return Field(
    {
      expects: `an object with ${parts.join(', ')}`,
      normalize: (value) => (isRecord(value) ? pickFields(type, value, false) : value),
      accepts: (value) => value instanceof type && isValid(type, value),
      schema: { type },
    },
    options,
  );
}

// Custom decorators rather than @Body() and @Query(), so that a host's global ValidationPipe passes them by.
function fromRequest(
  read: (request: HttpRequest, type: Type<object>) => unknown,
  describe: (type: Type<object>) => MethodDecorator,
): () => ParameterDecorator {
  const inject = createParamDecorator((data: { type: Type<object> }, context: ExecutionContext) =>
    read(context.getArgByIndex<HttpRequest>(0), data.type),
  );
  return () => (target, method, index) => {
    const name = method as string;
    const type = (Reflect.getMetadata('design:paramtypes', target, name) as Type<object>[])[index] as Type<object>;
    inject({ type })(target, name, index);
    describe(type)(target, name, Object.getOwnPropertyDescriptor(target, name) as PropertyDescriptor);
  };
}

/** The body, parsed as the parameter's class. */
export const ValidBody = fromRequest(
  (request, type) => parseInput(type, request.body),
  (type) => ApiBody({ type, required: fieldsOf(type.prototype as object).some((field) => !field.optional) }),
);

/** The query string, parsed as the parameter's class. */
export const ValidQuery = fromRequest(
  (request, type) => parseTextInput(type, request.query),
  (type) => ApiQuery({ type }),
);

export const IdempotencyKey = fromRequest(idempotencyKeyOf, () =>
  ApiHeader({ name: 'Idempotency-Key', required: false, description: 'Makes the request safe to repeat.' }),
);
