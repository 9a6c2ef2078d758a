import type { Schemas } from 'plangate/client';
import type { ComponentProps, ReactElement } from 'react';
import { formatDate, inWords } from '../lib/format.js';
import { Row } from '../ui/list.js';

type Session = Omit<Schemas['SessionView'], 'current'>;

export function deviceName({ browser, os }: Session): string {
  return [browser, os].filter(Boolean).join(' on ') || 'Unknown device';
}

export function SessionRow({
  session,
  ...row
}: { session: Session } & Pick<ComponentProps<typeof Row>, 'tag' | 'children'>): ReactElement {
  const { location, ipAddress, authMethod, lastActiveAt } = session;
  const details = [location, ipAddress, inWords(authMethod), `Active ${formatDate(lastActiveAt, 'dateTime')}`];
  return <Row title={deviceName(session)} details={details} {...row} />;
}
