import type { Schemas } from 'plangate/client';
import { useApiQuery } from 'plangate/react';
import type { ReactElement } from 'react';
import { SessionRow } from '../../account/session-row.js';
import { formatDate, inWords } from '../../lib/format.js';
import { List } from '../../ui/list.js';
import { Loaded } from '../../ui/loaded.js';
import { Card, Page } from '../../ui/page.js';
import { AuditCard } from '../audit-log.js';
import { Facts, ownFacts } from '../parts.js';
import { OrgList } from '../search-page.js';
import { ImpersonateAction, UserActions } from './user-actions.js';
import { UserTag } from './user-tag.js';

function Cards({ user }: { user: Schemas['OperatorUserView'] }): ReactElement {
  const { id } = user;
  return (
    <>
      <Card title="Account" action={<UserTag {...user} />}>
        <Facts
          of={{
            Email: user.email,
            Username: user.username,
            'Signed up with': inWords(user.provider),
            'Two-factor': user.twoFactorEnabled ? 'On' : 'Off',
            ...ownFacts(user),
          }}
        />
        <UserActions {...user} />
      </Card>
      <div className="columns">
        <Card title="Organizations">
          <OrgList query={{ userId: id }} empty="They belong to no organization." />
        </Card>
        <Card title="Devices">
          <List
            route="GET /service/users/:id/sessions"
            input={{ params: { id }, query: { limit: 5 } }}
            empty="They are logged in nowhere."
          >
            {(session) => <SessionRow key={session.id} session={session} />}
          </List>
        </Card>
      </div>
      <AuditCard user={id} limit={10} />
    </>
  );
}

export function UserPage({ id }: { id: string }): ReactElement {
  const query = useApiQuery('GET /service/users/:id', { params: { id } });
  const { data } = query;
  return (
    <Page
      title={data?.name ?? 'User'}
      description={data && `A user since ${formatDate(data.createdAt)}.`}
      action={data && !data.disabledAt && <ImpersonateAction {...data} />}
    >
      <Loaded query={query}>{(user) => <Cards user={user} />}</Loaded>
    </Page>
  );
}
