import { UsageMeter } from 'plangate/react';
import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { hasChoice } from '../lib/catalog.js';
import { capitalize, formatAmount, formatDate, formatMoney, formatNumber } from '../lib/format.js';
import { useCatalog, useOrg } from '../lib/scope.js';
import { List, Row } from '../ui/list.js';
import { Notice, Tag } from '../ui/notice.js';
import { Card, Page } from '../ui/page.js';
import { useBuyer } from './buyer.js';
import { PackRow } from './pack-row.js';
import { TopUpCard } from './top-up-card.js';

/** Where `buyCreditsUrl` leads. */
export function CreditsPage(): ReactElement {
  const catalog = useCatalog();
  const { meters, packs, rates } = catalog;
  const { org, params } = useOrg();
  const { mayBuy } = useBuyer();
  const amountOf = (quantity: number, meter: string): string => formatAmount(catalog, meter, quantity);
  const plans = (
    <Link className="pg-button" href={`/${org.slug}/settings/billing`}>
      See plans
    </Link>
  );

  return (
    <Page title="Credits" description="What is left to spend, and how to get more.">
      <div className="tiles">
        {Object.keys(meters).map((id) => (
          <UsageMeter key={id} meter={id} />
        ))}
      </div>
      {!mayBuy && <Notice>Ask an admin of {org.name} to buy more.</Notice>}
      {packs.length > 0 && (
        <Card title="Buy a pack" description="A pack is used once the plan's allowance is spent.">
          <ul>
            {packs.map((pack) => (
              <PackRow key={pack.id} pack={pack} />
            ))}
          </ul>
        </Card>
      )}
      {mayBuy && <TopUpCard />}
      {Object.keys(rates).length > 0 && (
        <Card title="What things cost">
          <ul>
            {Object.entries(rates).map(([id, { name, meter, amount, per, roundUp }]) => (
              <Row key={id} title={name} details={[roundUp && 'What is begun counts in full']}>
                <span className="figure">
                  {amountOf(amount, meter)} {per === 1 ? 'each' : `per ${formatNumber(per)}`}
                </span>
              </Row>
            ))}
          </ul>
        </Card>
      )}
      {hasChoice(catalog) && (
        <Card title="Need more, regularly?" description="Compare what each plan includes." action={plans} />
      )}
      {mayBuy && packs.length > 0 && (
        <Card title="Purchases">
          <List route="GET /orgs/:org/billing/purchases" input={{ params }} empty="No pack has been bought yet.">
            {(purchase) => (
              <Row
                key={purchase.id}
                title={amountOf(purchase.quantity, purchase.meter)}
                tag={<Tag tone={purchase.status === 'paid' ? 'good' : 'warning'}>{capitalize(purchase.status)}</Tag>}
                details={[
                  formatDate(purchase.createdAt),
                  formatMoney(purchase),
                  purchase.automatic && 'Automatic top-up',
                  purchase.expiresAt && `Valid until ${formatDate(purchase.expiresAt)}`,
                ]}
              />
            )}
          </List>
        </Card>
      )}
    </Page>
  );
}
