import { ApiProperty } from '@nestjs/swagger';
import { externalIdFrom, isRecord } from '../common/index.js';
import { Field, type FieldOptions } from '../http/index.js';

const MAX_METADATA_BYTES = 8192;

/** A whole number becomes its digits, as it does at first sight of someone who signs in elsewhere. */
export function ExternalId(options?: FieldOptions): PropertyDecorator {
  return Field(
    {
      expects: 'a whole number, or one line of text with 1 to 255 characters',
      normalize: (value) => (typeof value === 'string' ? value.trim() : (externalIdFrom(value) ?? value)),
      accepts: (value) => externalIdFrom(value) === value,
      schema: { type: String, minLength: 1, maxLength: 255 },
    },
    { optional: true, description: "The operator's own id. It is unique.", ...options },
  );
}

/** `null` empties it. */
export function Metadata(): PropertyDecorator {
  return Field(
    {
      expects: 'a JSON object of at most 8 KB',
      normalize: (value) => value ?? {},
      accepts: (value) => isRecord(value) && Buffer.byteLength(JSON.stringify(value)) <= MAX_METADATA_BYTES,
      schema: { type: Object, additionalProperties: true },
    },
    { optional: true, nullable: true, description: 'Replaced as a whole. Customers can neither read nor write it.' },
  );
}

export function MetadataProperty(): PropertyDecorator {
  return ApiProperty({ type: 'object', additionalProperties: true });
}
