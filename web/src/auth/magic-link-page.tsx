import { useClient } from 'plangate/react';
import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { useQueryString } from '../lib/query-string.js';
import { settings } from '../lib/settings.js';
import { Form } from '../ui/form.js';
import { Entrance } from '../ui/page.js';
import { AskForMail } from './ask-for-mail.js';
import { useSignIn } from './sign-in.js';

export function MagicLinkPage(): ReactElement {
  const client = useClient();
  const token = useQueryString().get('token');
  const { finish, next } = useSignIn();
  if (next) return next;
  if (!token) {
    return (
      <AskForMail
        title="Log in by email"
        description="We will email you a link that logs you in."
        send={(body) => client.request('POST /auth/magic-link', { body })}
      />
    );
  }
  // It waits for a press, since some mail scanners run a page's scripts.
  return (
    <Entrance
      title={`Log in to ${settings.name}`}
      description="This link works once."
      action={<Link href="/magic-link">Ask for a new link</Link>}
    >
      <Form
        submit="Log in"
        onSubmit={() => finish(client.request('POST /auth/magic-link/verify', { body: { token } }))}
      />
    </Entrance>
  );
}
