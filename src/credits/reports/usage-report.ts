import { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { stringify } from 'csv-stringify/sync';
import { invalidField } from '../../common/index.js';
import type { Page } from '../../http/index.js';
import { Database, rows } from '../../database/index.js';
import { Catalog } from '../../plans/index.js';
import { amountSql } from './amount-sql.js';
import { isDay, type UsageQuery, type UsageRowView } from './reports.dto.js';

const CSV_ROWS_AT_ONCE = 2000;
const CSV_COLUMNS = ['date', 'meter', 'userId', 'email', 'apiKeyId', 'apiKeyName', 'amount', 'count'];
/** Stands in for the day where the rows are not grouped by it. */
const NO_DAY = '1000-01-01';
// oxlint-disable-next-line no-control-regex
const POSITION = /^[^\0\n]*(\n[^\0\n]*){3,4}$/;

function positionOf({ date, meter, userId, apiKeyId, rate }: UsageRowView): string {
  return [date ?? NO_DAY, meter, userId ?? '', apiKeyId ?? '', rate ?? ''].join('\n');
}

function usageSql(groupBy: string[], withOverage: boolean): string {
  const day = groupBy.includes('day') ? 'day' : `date '${NO_DAY}'`;
  const user = groupBy.includes('member') ? 'user_id' : `text ''`;
  const key = groupBy.includes('key') ? 'api_key_id' : `text ''`;
  const byRate = groupBy.includes('rate');
  const rate = byRate ? 'rate' : `text ''`;
  const ofRate = byRate
    ? `, nullif(d.rate, '') as rate, case when d.rate <> '' then d.quantity::float8 end as quantity`
    : '';
  const spends = byRate ? `case when rate = '' then spends else rate_spends end` : 'spends';
  const order = 'order by d.day desc, d.meter desc, d.user_id desc, d.api_key_id desc, d.rate desc';
  return `
    select nullif(to_char(d.day, 'YYYY-MM-DD'), '${NO_DAY}') as date, d.meter, nullif(d.user_id, '') as "userId", u.email,
      nullif(d.api_key_id, '') as "apiKeyId", k.name as "apiKeyName", ${amountSql('d.units')} as amount, d.spends::float8 as count
      ${ofRate} ${withOverage ? `, ${amountSql('d.overage')} as overage` : ''}
    from (
      select ${day} as day, meter, ${user} as user_id, ${key} as api_key_id, ${rate} as rate,
        sum(units) as units, sum(${spends}) as spends, sum(quantity) as quantity, sum(overage) as overage
      from plangate.daily_usage
      where account_id = $1 and ($2::date is null or day >= $2) and ($3::date is null or day <= $3)
        and ($4::text is null or meter = $4)
        and ($6::date is null or (${day}, meter, ${user}, ${key}, ${rate}) < ($6, $7, $8, $9, $10))
      group by 1, 2, 3, 4, 5 order by 1 desc, 2 desc, 3 desc, 4 desc, 5 desc limit $5
    ) d
    join plangate.meters m on m.id = d.meter
    left join plangate.memberships member on member.org_id = $1 and member.user_id = d.user_id
    left join plangate.users u on u.id = member.user_id
    left join plangate.api_keys k on k.id = d.api_key_id
    ${order}`;
}

/** Reads the daily sums, so its cost does not grow with the number of spends. Newest first. */
@Injectable()
export class UsageReport {
  constructor(
    private readonly database: Database,
    private readonly catalog: Catalog,
  ) {}

  async page(orgId: string, query: UsageQuery): Promise<Page<UsageRowView>> {
    return query.pageOf(await this.read(orgId, query, query.position(POSITION), query.limit + 1), positionOf);
  }

  /** The first rows are read before it returns, so that a refusal is still an error and not a broken download. */
  async csv(orgId: string, query: UsageQuery): Promise<Readable> {
    const read = (after: string | null): Promise<UsageRowView[]> => this.read(orgId, query, after, CSV_ROWS_AT_ONCE);
    const columns = [
      ...CSV_COLUMNS,
      ...(query.groupBy.includes('rate') ? ['rate', 'quantity'] : []),
      ...(this.catalog.hasOverage ? ['overage'] : []),
    ];
    async function* chunks(found: UsageRowView[]): AsyncGenerator<string> {
      const options = {
        columns,
        escape_formulas: true,
        record_delimiter: '\r\n',
        quoted_match: /[\r\n;\t]/,
      };
      yield stringify(found, { ...options, header: true });
      while (found.length === CSV_ROWS_AT_ONCE) {
        found = await read(positionOf(found.at(-1) as UsageRowView));
        yield stringify(found, options);
      }
    }
    return Readable.from(chunks(await read(null)), { objectMode: false });
  }

  private read(orgId: string, query: UsageQuery, after: string | null, limit: number): Promise<UsageRowView[]> {
    const { from, to } = query;
    if (from && to && from > to) throw invalidField('to', 'must not be before from');
    const position = after?.split('\n') ?? [null, null, null, null];
    if (after !== null && !isDay(position[0]))
      throw invalidField('cursor', 'must be the nextCursor of an earlier page');
    const meter = query.meter === undefined ? null : this.catalog.meter(query.meter).id;
    return rows(this.database.manager, usageSql(query.groupBy.split(','), this.catalog.hasOverage), [
      orgId,
      from,
      to,
      meter,
      limit,
      ...position.slice(0, 4),
      position[4] ?? '',
    ]);
  }
}
