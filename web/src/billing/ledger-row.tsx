import type { Schemas } from 'plangate/client';
import type { ReactElement } from 'react';
import { capitalize, formatAmount, formatDate } from '../lib/format.js';
import { useCatalog } from '../lib/scope.js';
import { Row } from '../ui/list.js';

export function LedgerRow({ kind, meter, amount, reason, createdAt }: Schemas['LedgerEntryView']): ReactElement {
  const catalog = useCatalog();
  return (
    <Row title={capitalize(kind)} details={[formatDate(createdAt, 'dateTime'), catalog.meters[meter]?.name, reason]}>
      <span className="figure">{(amount > 0 ? '+' : '') + formatAmount(catalog, meter, amount)}</span>
    </Row>
  );
}
