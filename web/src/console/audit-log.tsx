import { useState, type ReactElement } from 'react';
import { describeDetails } from '../lib/audit-details.js';
import { Segments } from '../lib/client-parts.js';
import { formatDate, inWords } from '../lib/format.js';
import { List, Row } from '../ui/list.js';
import { Card, Page } from '../ui/page.js';
import { OrgLink, UserLink } from './parts.js';

interface Filter {
  org?: string;
  user?: string;
  actor?: string;
  limit?: number;
}

export function AuditCard({ title = 'Audit log', ...query }: Filter & { title?: string }): ReactElement {
  return (
    <Card title={title}>
      <List route="GET /service/audit-log" input={{ query }} empty="Nothing has happened yet.">
        {({
          id,
          action,
          actor,
          actorEmail,
          orgId,
          userId,
          ipAddress,
          details: { operatorRole: _role, ...details },
          createdAt,
        }) => (
          <Row
            key={id}
            title={inWords(action)}
            details={[
              formatDate(createdAt, 'dateTime'),
              `by ${actorEmail ?? actor}`,
              ipAddress,
              ...describeDetails(details),
            ]}
          >
            {!query.org && orgId && <OrgLink id={orgId}>Organization</OrgLink>}
            {!query.org && !query.user && userId && <UserLink id={userId}>User</UserLink>}
          </Row>
        )}
      </List>
    </Card>
  );
}

export function AuditLogPage(): ReactElement {
  const [actor, setActor] = useState<string | undefined>('operator');
  const choices = [['operator', 'Operators'] as const, [undefined, 'Everybody'] as const];
  return (
    <Page
      title="Audit log"
      description="Who changed what, and why."
      action={<Segments label="By" choices={choices} value={actor} onChange={setActor} />}
    >
      <AuditCard title="Changes" actor={actor} />
    </Page>
  );
}
