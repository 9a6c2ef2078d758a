import { useApiMutation, useClient } from 'plangate/react';
import type { ReactElement } from 'react';
import { atLeast } from '../lib/roles.js';
import { useOrg } from '../lib/scope.js';
import { FormDialog } from '../ui/dialog.js';
import { Input } from '../ui/fields.js';
import { Form, type Values } from '../ui/form.js';
import { Card, Page } from '../ui/page.js';
import { LeaveCard, startOver } from './leave-card.js';

export function SettingsPage(): ReactElement {
  const client = useClient();
  const { org, params } = useOrg();
  const update = useApiMutation('PATCH /orgs/:org');

  const save = (values: Values): Promise<unknown> =>
    update.mutateAsync({ params, body: { name: values.text('name'), slug: values.text('slug') } });

  async function destroy(values: Values): Promise<void> {
    if (values.text('confirmation').trim() !== org.slug) throw new Error(`Type ${org.slug} to confirm.`);
    await client.request('DELETE /orgs/:org', { params });
    startOver();
  }

  return (
    <Page title="Settings" description={org.name}>
      {atLeast(org.role, 'admin') && (
        <Card title="Details">
          <Form submit="Save" success="The details are saved." onSubmit={save}>
            <Input label="Name" name="name" defaultValue={org.name} />
            <Input
              label="Slug"
              name="slug"
              defaultValue={org.slug}
              autoCapitalize="none"
              hint="Part of these pages' addresses. Links with an earlier one keep working."
            />
          </Form>
        </Card>
      )}
      <LeaveCard org={org} />
      {org.role === 'owner' && (
        <Card
          title="Delete this organization"
          description="This cannot be undone."
          action={
            <FormDialog danger label="Delete organization" title={`Delete ${org.name}?`} onSubmit={destroy}>
              <p>Every member loses access, the subscription is cancelled, and unused credits are lost.</p>
              <Input
                label={`Type ${org.slug} to confirm`}
                name="confirmation"
                autoComplete="off"
                autoCapitalize="none"
              />
            </FormDialog>
          }
        />
      )}
    </Page>
  );
}
