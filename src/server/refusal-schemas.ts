import { getSchemaPath } from '@nestjs/swagger';
import { ERROR_STATUS } from '../common/index.js';
import { REFUSAL_FIELDS, type RefusalField } from '../http/index.js';

const nameOf = (code: string): string => (code in REFUSAL_FIELDS ? `${code}Refusal` : 'PlainRefusal');

function refusalSchema(codes: string[], fields: Record<string, RefusalField> = {}): object {
  const all: [string, RefusalField][] = Object.entries({
    statusCode: { type: 'integer' },
    error: { type: 'string', enum: codes },
    message: { type: 'string', description: 'What to do next.' },
    ...fields,
  });
  return {
    type: 'object',
    required: all.filter(([, field]) => !field.optional).map(([name]) => name),
    properties: Object.fromEntries(all.map(([name, field]) => [name, { ...field, optional: undefined }])),
  };
}

/** A schema for each code that has fields of its own, one for the rest, and `Refusal`, which tells them apart. */
export function refusalSchemas(): Record<string, object> {
  const codes = Object.keys(ERROR_STATUS);
  const kinds = {
    ...Object.fromEntries(
      Object.entries(REFUSAL_FIELDS).map(([code, fields]) => [nameOf(code), refusalSchema([code], fields)]),
    ),
    PlainRefusal: refusalSchema(codes.filter((code) => !(code in REFUSAL_FIELDS))),
  };
  const mapping = Object.fromEntries(codes.map((code) => [code, getSchemaPath(nameOf(code))]));
  const oneOf = Object.keys(kinds).map((name) => ({ $ref: getSchemaPath(name) }));
  return { ...kinds, Refusal: { oneOf, discriminator: { propertyName: 'error', mapping } } };
}
