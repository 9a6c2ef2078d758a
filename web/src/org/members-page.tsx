import type { Schemas } from 'plangate/client';
import { useApiMutation } from 'plangate/react';
import type { ReactElement } from 'react';
import { capitalize } from '../lib/format.js';
import { atLeast, type Role } from '../lib/roles.js';
import { useCatalog, useOrg, useUser } from '../lib/scope.js';
import { BudgetInputs, budgetOf, describeBudget } from '../ui/budget-inputs.js';
import { Confirm } from '../ui/confirm.js';
import { FormDialog } from '../ui/dialog.js';
import type { Values } from '../ui/form.js';
import { List, Row } from '../ui/list.js';
import { Tag } from '../ui/notice.js';
import { Card, Page } from '../ui/page.js';
import { RoleSelect } from '../ui/role-select.js';
import { InvitationsCard, InviteButton } from './invitations.js';
import { SeatInputs, useSeatChoices } from './seat-inputs.js';

function Member({ member }: { member: Schemas['MemberView'] }): ReactElement {
  const catalog = useCatalog();
  const { org } = useOrg();
  const isMe = useUser().id === member.userId;
  const update = useApiMutation('PATCH /orgs/:org/members/:userId');
  const remove = useApiMutation('DELETE /orgs/:org/members/:userId');
  const transfer = useApiMutation('POST /orgs/:org/transfer');
  const { userId, name, email, role, budget } = member;
  const { labels, changeOf } = useSeatChoices(member);
  const params = { org: org.id, userId };
  const mayChange = atLeast(org.role, 'admin') && atLeast(org.role, role);

  const save = (values: Values): Promise<unknown> =>
    update.mutateAsync({
      params,
      body: { role: values.text('role') as Role, budget: budgetOf(values, catalog), ...changeOf(values) },
    });

  return (
    <Row
      title={isMe ? `${name} (you)` : name}
      tag={<Tag>{capitalize(role)}</Tag>}
      details={[email, ...labels, describeBudget(budget, catalog)]}
    >
      {org.role === 'owner' && role !== 'owner' && (
        <Confirm
          label="Transfer ownership"
          subject={`to ${name}`}
          onConfirm={() => transfer.mutateAsync({ params: { org: org.id }, body: { userId } })}
        >
          {email} becomes an owner of {org.name}
          {budget !== null && ', without a budget'}, and you become an admin. Only an owner can undo this.
        </Confirm>
      )}
      {mayChange && (
        <FormDialog
          label="Edit"
          title={`Edit ${name}`}
          button={{ 'aria-label': `Edit ${name}` }}
          submit="Save"
          onSubmit={save}
        >
          <RoleSelect highest={org.role} defaultValue={role} />
          <SeatInputs member={member} />
          <BudgetInputs budget={budget} />
        </FormDialog>
      )}
      {mayChange && !isMe && (
        <Confirm label="Remove" subject={name} onConfirm={() => remove.mutateAsync({ params })}>
          They and their API keys lose access to {org.name} at once.
        </Confirm>
      )}
    </Row>
  );
}

export function MembersPage(): ReactElement {
  const { org, entitlements, params } = useOrg();
  const manages = atLeast(org.role, 'admin');
  const places = entitlements.resources.members;
  return (
    <Page title="Members" description={`The people in ${org.name}.`} action={manages && <InviteButton />}>
      <Card
        title="People"
        description={[
          places?.limit != null && `Members and invitations: ${places.used} of ${places.limit}.`,
          entitlements.seats && `Seats billed: ${entitlements.seats}.`,
        ]
          .filter(Boolean)
          .join(' ')}
      >
        <List route="GET /orgs/:org/members" input={{ params }} empty="There are no members.">
          {(member) => <Member key={member.userId} member={member} />}
        </List>
      </Card>
      {manages && <InvitationsCard />}
    </Page>
  );
}
