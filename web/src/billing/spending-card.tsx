import { BillSoFar, SpendLimit, useSpending } from 'plangate/react';
import type { ReactNode } from 'react';
import { useTopUpPacks } from '../lib/client-parts.js';
import { Card } from '../ui/page.js';

/** Where `limitUrl` leads. It shows only where something can be charged beyond the plan. */
export function SpendingCard(): ReactNode {
  const [spending, packs] = [useSpending().data, useTopUpPacks()];
  if (!spending?.currency || (spending.usage.length === 0 && packs.length === 0 && spending.spent === 0)) return null;
  const costs = [spending.usage.length > 0 && 'use beyond the plan', packs.length > 0 && 'automatic top-ups'];
  return (
    <Card title="This period" description={`The cost of ${costs.filter(Boolean).join(' and of ') || 'extra use'}.`}>
      <BillSoFar />
      <SpendLimit />
    </Card>
  );
}
