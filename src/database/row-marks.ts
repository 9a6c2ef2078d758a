/**
 * Where one version of a row lies, and which transaction wrote it. Any write to the row gives it another mark, so
 * PostgreSQL can confirm that a row is as it was by reading one page and no index.
 */
export type RowMark = string;

/** The mark of the row with this alias. */
export function markSql(row: string): string {
  return `${row}.ctid::text || ' ' || ${row}.xmin::text`;
}

/** Whether the row of `table` with this key still has the `mark`. The key matters because a rewritten table moves its rows. */
export function hasMarkSql(table: string, key: string, mark: string): string {
  return `(
    select true from plangate.${table}
    where ctid = split_part(${mark}, ' ', 1)::tid and xmin = split_part(${mark}, ' ', 2)::xid and ${key}
  ) is true`;
}

/** The same for a row that may be missing, and whose mark is null then. */
export function hasMarkOrNoneSql(table: string, key: string, mark: string): string {
  return `case when ${mark} is null then (select true from plangate.${table} where ${key}) is null
    else ${hasMarkSql(table, key, mark)} end`;
}
