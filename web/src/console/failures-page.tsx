import type { ReactElement } from 'react';
import { counted, formatDate } from '../lib/format.js';
import { List, Row } from '../ui/list.js';
import { Tag } from '../ui/notice.js';
import { Card, Page } from '../ui/page.js';
import { Action } from './action.js';
import { OrgLink } from './parts.js';

const KINDS = [
  ['mails', 'Mail', 'No mail has failed.'],
  ['webhooks', 'Webhooks', 'No delivery has failed.'],
  ['jobs', 'Jobs', 'No job has failed.'],
] as const;

export function FailuresPage(): ReactElement {
  return (
    <Page title="Failures" description="What failed at its last attempt. It leaves the list once it succeeds.">
      {KINDS.map(([kind, title, empty]) => (
        <Card key={kind} title={title}>
          <List route={`GET /service/failures/${kind}`} input={{}} empty={empty} refreshMs={3000}>
            {({ id, name, to, orgId, error, attempts, nextAttemptAt, createdAt }) => (
              <Row
                key={id}
                title={to ? `${name} to ${to}` : name}
                tag={
                  nextAttemptAt ? (
                    <Tag tone="warning">Again {formatDate(nextAttemptAt, 'dayTime')}</Tag>
                  ) : (
                    <Tag tone="bad">Given up</Tag>
                  )
                }
                details={[formatDate(createdAt, 'dateTime'), counted(attempts, 'attempt'), error]}
              >
                {orgId && <OrgLink id={orgId}>Organization</OrgLink>}
                <Action
                  needs="support"
                  label="Retry"
                  title={`Retry ${name}`}
                  route={`POST /service/failures/${kind}/:id/retry`}
                  input={() => ({ params: { id } })}
                />
              </Row>
            )}
          </List>
        </Card>
      ))}
    </Page>
  );
}
