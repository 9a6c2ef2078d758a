import type { Schemas } from 'plangate/client';
import { PackPicker } from 'plangate/react';
import type { ReactElement } from 'react';
import { useMissingPlan } from '../lib/client-parts.js';
import { formatAmount, formatMoney } from '../lib/format.js';
import { useCatalog } from '../lib/scope.js';
import { ActionButton } from '../ui/action-button.js';
import { Row } from '../ui/list.js';
import { useBuyer } from './buyer.js';

export function PackRow({ pack }: { pack: Schemas['PackView'] }): ReactElement {
  const { id, meter, quantity, price, buy, expiresInDays } = pack;
  const { mayBuy, checkout } = useBuyer();
  const [amount, needed] = [formatAmount(useCatalog(), meter, quantity), useMissingPlan()(pack)];
  if (mayBuy && (buy || needed)) {
    return (
      <li className="row">
        <PackPicker pack={id} />
      </li>
    );
  }
  const expiry = expiresInDays !== null && `Expires after ${expiresInDays} days`;
  return (
    <Row title={amount} details={[`${formatMoney(price)}, paid once`, expiry]}>
      {mayBuy && (
        <ActionButton primary aria-label={`Buy ${amount}`} onPress={() => checkout({ pack: id })}>
          Buy
        </ActionButton>
      )}
    </Row>
  );
}
