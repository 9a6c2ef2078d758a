import { useTwoFactorChallenge } from 'plangate/react';
import type { ReactElement } from 'react';
import { APP_PATH } from '../lib/settings.js';
import { CodeInput } from '../ui/fields.js';
import { Form } from '../ui/form.js';
import { Entrance } from '../ui/page.js';
import { Arrive, rememberDestination } from './destination.js';

export function TwoFactorStep({ challengeToken }: { challengeToken: string }): ReactElement {
  const challenge = useTwoFactorChallenge();
  if (challenge.isSuccess) return <Arrive />;
  return (
    <Entrance
      title="Enter your code"
      description="Open your authenticator app, or use one of your backup codes."
      action={
        <a href={`${APP_PATH}/login`} onClick={() => rememberDestination()}>
          Start again
        </a>
      }
    >
      <Form
        submit="Continue"
        onSubmit={(values) => challenge.mutateAsync({ challengeToken, code: values.text('code') })}
      >
        <CodeInput autoFocus />
      </Form>
    </Entrance>
  );
}
