import { useState, type ReactElement } from 'react';
import { useCheckout } from './billing.js';
import { useUpgradeUrl } from './entitlements.js';
import { NumberField, Problem } from './form-parts.js';
import { formatAmount, formatNumber } from './format.js';
import { countLabel, formatPrice, useMissingPlan } from './packs.js';
import { usePlans } from './queries.js';

export interface PackPickerProps {
  /** Default: the catalog's first. */
  pack?: string;
}

/** Sells one pack, in the amount that the buyer chooses, and leads to Checkout. */
export function PackPicker({ pack: id }: PackPickerProps): ReactElement | null {
  const catalog = usePlans().data;
  const checkout = useCheckout();
  const [missingPlan, upgradeUrl] = [useMissingPlan(), useUpgradeUrl()];
  const [typed, setTyped] = useState<string>();
  const pack = catalog?.packs.find((each) => each.id === (id ?? each.id));
  if (!catalog || !pack) return null;

  const { min, max } = pack.buy ?? { min: 1, max: 1 };
  const count = Number(typed ?? min);
  const shown = Number.isInteger(count) && count >= min && count <= max ? count : undefined;
  const needed = missingPlan(pack);
  const offer = `${formatAmount(catalog, pack.meter, pack.quantity * (shown ?? min))} for ${formatPrice(pack, shown ?? min)}`;
  const terms = ['Paid once', pack.expiresInDays && `expires after ${pack.expiresInDays} days`]
    .filter(Boolean)
    .join(', ');
  return (
    <form
      className="pg-form"
      aria-label={pack.name}
      onSubmit={(event) => {
        event.preventDefault();
        checkout.mutate({ pack: pack.id, count }, { onSuccess: ({ url }) => location.assign(url) });
      }}
    >
      {max > min && !needed && (
        <NumberField
          required
          label={countLabel(catalog, pack)}
          hint={`From ${formatNumber(min)} to ${formatNumber(max)}`}
          {...{ min, max }}
          value={typed ?? min}
          onChange={(event) => setTyped(event.target.value)}
        />
      )}
      <p aria-live="polite">
        {shown !== undefined && <strong>{offer}. </strong>}
        {terms}.
      </p>
      <Problem error={checkout.error} />
      {needed ? (
        <a className="pg-button" href={upgradeUrl(needed.id)}>
          Upgrade to {needed.name} to buy
        </a>
      ) : (
        <button className="pg-button pg-primary" disabled={checkout.isPending}>
          Buy
        </button>
      )}
    </form>
  );
}
