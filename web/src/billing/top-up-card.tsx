import { AutoTopUp, useTopUp } from 'plangate/react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useTopUpPacks } from '../lib/client-parts.js';
import { useOrg } from '../lib/scope.js';
import { Card } from '../ui/page.js';

export function TopUpCard(): ReactNode {
  const { org } = useOrg();
  const [topUp, packs] = [useTopUp().data, useTopUpPacks()];
  if (packs.length === 0 && !topUp?.agreement) return null;
  const description = (
    <>
      Buys more when the balance runs low, within your <Link href={`/${org.slug}/settings/billing`}>spend limit</Link>.
    </>
  );
  return (
    <Card title="Automatic top-up" description={description}>
      <AutoTopUp />
    </Card>
  );
}
