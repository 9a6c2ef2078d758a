import { FeatureGate, UpgradePrompt, UsageMeter } from 'plangate/react';
import { useState, type ReactElement } from 'react';
import { Link } from 'wouter';
import { BillingNotices } from '../billing/billing-notices.js';
import { hasChoice, isLimited, planOf, rankOf } from '../lib/catalog.js';
import { formatValue } from '../lib/format.js';
import { useCatalog, useOrg } from '../lib/scope.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { Icon } from '../ui/icon.js';
import { Row } from '../ui/list.js';
import { Tag } from '../ui/notice.js';
import { Card, Page } from '../ui/page.js';

function Feature({ id, onAsk }: { id: string; onAsk: () => void }): ReactElement {
  const catalog = useCatalog();
  const feature = catalog.features[id];
  const text = (state: string): ReactElement => (
    <span className="feature-text">
      <strong>
        {feature?.name}
        <span className="unseen">: {state}</span>
      </strong>
      <span className="muted small">{feature?.description}</span>
    </span>
  );
  const locked = (
    <button type="button" className="feature" onClick={onAsk}>
      <Icon name="lock" />
      {text('locked')}
      <Tag>{feature?.addon ? 'Add-on' : planOf(catalog, feature?.plan)?.name}</Tag>
    </button>
  );
  return (
    <li>
      <FeatureGate feature={id} placeholder={locked}>
        <div className="feature">
          <Icon name="check" />
          {text('open')}
        </div>
      </FeatureGate>
    </li>
  );
}

export function OverviewPage(): ReactElement {
  const catalog = useCatalog();
  const { org, entitlements } = useOrg();
  const [asked, setAsked] = useState<string>();

  const rank = (id: string): number => rankOf(catalog, catalog.features[id]?.plan);
  const features = Object.keys(catalog.features).toSorted((a, b) => rank(a) - rank(b));
  const open = features.filter((id) => entitlements.features[id]).length;
  const values = Object.entries(entitlements.values).filter(([, value]) => value !== null);
  // Every catalog has `organizations`, but it is of interest only where it is limited.
  const resources = Object.keys(catalog.resources).filter(
    (id) => id !== 'organizations' || isLimited(catalog, id) || entitlements.resources[id]?.limit != null,
  );
  const close = (): void => setAsked(undefined);

  return (
    <Page
      title={org.name}
      description={`On the ${planOf(catalog, entitlements.plan)?.name} plan.`}
      action={
        hasChoice(catalog) && (
          <Link className="pg-button pg-primary" href={`/${org.slug}/settings/billing`}>
            See plans
          </Link>
        )
      }
    >
      <BillingNotices />
      <div className="tiles">
        {Object.keys(catalog.meters).map((id) => (
          <UsageMeter key={`meter ${id}`} meter={id} />
        ))}
        {resources.map((id) => (
          <UsageMeter key={id} resource={id} />
        ))}
      </div>
      {features.length > 0 && (
        <Card title="Features" description={`You have ${open} of ${features.length}.`}>
          <ul className="features">
            {features.map((id) => (
              <Feature key={id} id={id} onAsk={() => setAsked(id)} />
            ))}
          </ul>
        </Card>
      )}
      {values.length > 0 && (
        <Card title="In your plan">
          <ul>
            {values.map(([id, value]) => (
              <Row key={id} title={catalog.values[id]?.name ?? id}>
                <span className="figure">{formatValue(value)}</span>
              </Row>
            ))}
          </ul>
        </Card>
      )}
      {asked && (
        <Dialog title="Locked feature" quietTitle onClose={close}>
          <UpgradePrompt feature={asked} />
          <Button className="dismiss" aria-label="Close" onClick={close}>
            <Icon name="cross" />
          </Button>
        </Dialog>
      )}
    </Page>
  );
}
