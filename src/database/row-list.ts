type ColumnType = 'text' | 'integer' | 'bigint' | 'numeric' | 'boolean' | 'xid' | 'jsonb';

/** Each column's type, and how to get its value from an item and what the item belongs to. */
export type Columns<Item, Owner> = Record<string, [ColumnType, (item: Item, owner: Owner) => unknown]>;

export interface RowList<Item, Owner> {
  /** A subquery for the rows in the statement's parameter of this number. Each value is taken out once, however often it is used. */
  sql(parameter: number): string;
  /** The parameter is a JSON array of these. */
  rowOf(item: Item, owner: Owner): unknown[];
}

/** A subquery for the items of a jsonb array, in the column `item`. */
export function itemsSql(array: string, as: 'jsonb' | 'text' = 'jsonb'): string {
  const elements = as === 'text' ? 'jsonb_array_elements_text' : 'jsonb_array_elements';
  // This limits nothing. But the planner then expects few rows, or it might compile a statement for longer than it runs.
  return `(select ${elements}(${array}) as item limit (select null::bigint))`;
}

/**
 * Many rows as one parameter. One list of columns gives both the SQL and the rows, so the two cannot disagree.
 * Columns that are mostly empty should come last, where they cost nothing.
 */
export function rowList<Item, Owner>(columns: Columns<Item, Owner>): RowList<Item, Owner> {
  const readers = Object.values(columns).map(([, read]) => read);
  const selected = Object.entries(columns).map(([name, [type]], index) =>
    type === 'jsonb' ? `nullif(item -> ${index}, 'null') as "${name}"` : `(item ->> ${index})::${type} as "${name}"`,
  );
  return {
    sql: (parameter) => `(select ${selected.join(', ')} from ${itemsSql(`$${parameter}::text::jsonb`)} sent offset 0)`,
    rowOf(item, owner): unknown[] {
      const row = readers.map((read) => read(item, owner) ?? null);
      while (row.at(-1) === null) row.pop();
      return row;
    },
  };
}
