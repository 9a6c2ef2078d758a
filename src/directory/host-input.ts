import type { ExternalIdValue } from '../common/index.js';

/** What a host's code passes for a body. */
export type Given<Fields> = {
  [Name in keyof Fields]: Name extends 'externalId' ? Fields[Name] | ExternalIdValue : Fields[Name];
};

/** What a host's code passes for a query: its fields, all optional. */
export type Filter<Query> = Given<Partial<Omit<Query, 'position' | 'serialPosition' | 'pageOf'>>>;
