import type { ReactElement } from 'react';
import { capitalize } from '../../lib/format.js';
import type { Role } from '../../lib/roles.js';
import { Input } from '../../ui/fields.js';
import { List, Row } from '../../ui/list.js';
import { Tag } from '../../ui/notice.js';
import { Card } from '../../ui/page.js';
import { RoleSelect } from '../../ui/role-select.js';
import { Action } from '../action.js';
import { UserLink } from '../parts.js';

export function MembersCard({ params }: { params: { org: string } }): ReactElement {
  const add = (
    <Action
      needs="admin"
      label="Add a member"
      route="PUT /service/orgs/:org/members/:userId"
      input={(values) => ({
        params: { ...params, userId: values.text('userId') },
        body: { role: values.text('role') as Role },
      })}
    >
      <Input label="User id" name="userId" pattern="usr_\w+" hint="It is on the user's page." />
      <RoleSelect highest="owner" />
    </Action>
  );
  return (
    <Card title="Members" action={add}>
      <List route="GET /service/orgs/:org/members" input={{ params, query: { limit: 10 } }} empty="It has no members.">
        {({ userId, name, email, role, budget }) => {
          const member = { params: { ...params, userId } };
          return (
            <Row
              key={userId}
              title={<UserLink id={userId}>{name}</UserLink>}
              tag={<Tag>{capitalize(role)}</Tag>}
              details={[email]}
            >
              {budget !== null && (
                <Action
                  needs="support"
                  label="Lift the budget"
                  title={`Lift the budget of ${name}`}
                  route="DELETE /service/orgs/:org/members/:userId/budget"
                  input={() => member}
                />
              )}
              <Action
                needs="admin"
                label="Change the role"
                title={`Change the role of ${name}`}
                route="PUT /service/orgs/:org/members/:userId"
                input={(values) => ({ ...member, body: { role: values.text('role') as Role } })}
              >
                <RoleSelect highest="owner" defaultValue={role} />
              </Action>
              <Action
                needs="admin"
                danger
                label="Remove"
                title={`Remove ${name}`}
                route="DELETE /service/orgs/:org/members/:userId"
                input={() => member}
              />
            </Row>
          );
        }}
      </List>
    </Card>
  );
}
