import type { Schemas } from 'plangate/client';
import { useState, type ReactElement } from 'react';
import { Link } from 'wouter';
import { planOf, rankOf } from '../lib/catalog.js';
import { addonLines } from '../lib/client-parts.js';
import { formatMoney, formatPeriod } from '../lib/format.js';
import { useCatalog, useOrg } from '../lib/scope.js';
import { Row } from '../ui/list.js';
import { Tag } from '../ui/notice.js';
import { Card } from '../ui/page.js';
import { useBuyer } from './buyer.js';
import { ChangeButton } from './change-button.js';

type Addon = Schemas['AddonView'];

function Quantity({ addon: { id, name, max }, held }: { addon: Addon; held: number }): ReactElement {
  const [typed, setTyped] = useState(`${held}`);
  if (max === 1) {
    return (
      <ChangeButton choice={{ addons: { [id]: held ? 0 : 1 } }}>
        {held ? 'Remove' : 'Add'} {name}
      </ChangeButton>
    );
  }
  return (
    <>
      <span className="quantity">
        <input
          className="control"
          type="number"
          min={0}
          max={max ?? undefined}
          aria-label={`Quantity of ${name}`}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
      </span>
      {typed !== '' && Number(typed) !== held && (
        <ChangeButton choice={{ addons: { [id]: Number(typed) } }}>Change to {typed}</ChangeButton>
      )}
    </>
  );
}

function AddonRow({ addon }: { addon: Addon }): ReactElement {
  const catalog = useCatalog();
  const { org, entitlements } = useOrg();
  const { mayBuy } = useBuyer();
  const { subscription } = entitlements;
  const running = subscription && ['active', 'trialing'].includes(subscription.status) ? subscription : undefined;
  const billable = addon.prices.find(({ interval }) => interval === running?.interval);
  const price = billable ?? addon.prices[0];
  const isOpen = billable && rankOf(catalog, running?.plan) >= rankOf(catalog, addon.plan);
  const held = entitlements.addons?.[addon.id] ?? 0;
  const next = running?.nextAddons ? (running.nextAddons[addon.id] ?? 0) : held;
  const lowest = planOf(catalog, addon.plan);
  return (
    <Row
      title={addon.name}
      tag={held > 0 && <Tag>{addon.max === 1 ? 'Added' : `${held} added`}</Tag>}
      details={[
        addon.description ?? addonLines(catalog, addon).join(', '),
        price && `${formatMoney(price)} ${formatPeriod(price)}`,
        next < held && `${next} from the next period`,
        !isOpen &&
          `Needs a ${price?.interval}ly subscription${lowest?.isDefault ? '' : ` to ${lowest?.name} or higher`}`,
      ]}
    >
      {mayBuy && isOpen && addon.assign && <Link href={`/${org.slug}/settings/members`}>Assign to members</Link>}
      {mayBuy && isOpen && !addon.assign && <Quantity key={next} addon={addon} held={Math.min(held, next)} />}
    </Row>
  );
}

/** Nothing for a catalog without add-ons. */
export function AddonsCard(): ReactElement | null {
  const { addons } = useCatalog();
  if (addons.length === 0) return null;
  return (
    <Card title="Add-ons" description="More is charged now, for the rest of the period. Less applies from its end.">
      <ul>
        {addons.map((addon) => (
          <AddonRow key={addon.id} addon={addon} />
        ))}
      </ul>
    </Card>
  );
}
