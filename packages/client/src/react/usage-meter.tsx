import type { ReactElement } from 'react';
import type { Schemas } from '../index.js';
import { useEntitlements } from './entitlements.js';
import { usePlans } from './queries.js';
import { readMeter, readResource } from './readings.js';

export interface UsageMeterProps {
  /** Default: the catalog's first. */
  meter?: string;
  /** A counted resource, in place of a meter. */
  resource?: string;
}

/** More characters than a narrow tile has room for at full size. */
const LONG_FIGURE = 7;

/** How much of a meter or a resource is used, and when it resets. */
export function UsageMeter(props: UsageMeterProps): ReactElement | null {
  return <UsageMeterOf {...props} entitlements={useEntitlements().entitlements} />;
}

/** The same, of any organisation's entitlements. */
export function UsageMeterOf({
  meter,
  resource,
  entitlements,
}: UsageMeterProps & { entitlements?: Schemas['EntitlementsView'] | null }): ReactElement | null {
  const catalog = usePlans().data;
  if (!catalog || !entitlements) return null;

  const id = resource ?? meter ?? Object.keys(catalog.meters)[0] ?? '';
  const [counted, count] = [catalog.resources[id], entitlements.resources[id]];
  const [metered, status] = [catalog.meters[id], entitlements.meters[id]];
  const reading = resource
    ? counted && count && readResource(counted, count)
    : metered && status && readMeter(metered, status);
  if (!reading) return null;

  const { label, figure, rest, share, level, note, windows = [] } = reading;
  return (
    <div className="pg-meter" data-level={level}>
      <div className="pg-meter-label">{label}</div>
      <div className="pg-meter-figure">
        <strong data-long={figure.length > LONG_FIGURE || undefined}>{figure}</strong> {rest}
      </div>
      {share !== null && <progress value={share} aria-label={`${label} used`} />}
      {[note, ...windows].map((line, index) => (
        <div key={index} className="pg-meter-note">
          {line}
        </div>
      ))}
    </div>
  );
}
