import { useApiMutation } from 'plangate/react';
import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { ActionButton } from '../ui/action-button.js';
import { FormDialog } from '../ui/dialog.js';
import { List } from '../ui/list.js';
import { Tag } from '../ui/notice.js';
import { Card, Page } from '../ui/page.js';
import { deviceName, SessionRow } from './session-row.js';

export function DevicesPage(): ReactElement {
  const endOne = useApiMutation('DELETE /auth/sessions/:id');
  const endOthers = useApiMutation('DELETE /auth/sessions');
  return (
    <Page
      title="Devices"
      description="Where you are logged in."
      action={
        <Link className="pg-button" href="/device">
          Connect a device
        </Link>
      }
    >
      <Card
        title="Sessions"
        description="Log out any that you do not recognize."
        action={
          <FormDialog
            danger
            label="Log out the others"
            title="Log out your other devices?"
            onSubmit={() => endOthers.mutateAsync({})}
          >
            <p>You stay logged in here. Your API keys keep working.</p>
          </FormDialog>
        }
      >
        <List route="GET /auth/sessions" input={{}} empty="There are no sessions.">
          {({ current, ...session }) => (
            <SessionRow key={session.id} session={session} tag={current && <Tag tone="good">This device</Tag>}>
              {!current && (
                <ActionButton
                  aria-label={`Log out ${deviceName(session)}`}
                  onPress={() => endOne.mutateAsync({ params: { id: session.id } })}
                >
                  Log out
                </ActionButton>
              )}
            </SessionRow>
          )}
        </List>
      </Card>
    </Page>
  );
}
