import { browserSupportsWebAuthn } from '@simplewebauthn/browser';
import { isRefusal } from 'plangate/client';
import { useClient, useLogin, useSession } from 'plangate/react';
import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { settings } from '../lib/settings.js';
import { ActionButton } from '../ui/action-button.js';
import { Checkbox, Input } from '../ui/fields.js';
import { Form, type Values } from '../ui/form.js';
import { Loading } from '../ui/loaded.js';
import { Entrance } from '../ui/page.js';
import { Captcha } from './captcha.js';
import { alongTheWay, Arrive, rememberDestination } from './destination.js';
import { useAuthOptions } from './options.js';
import { logInWithPasskey } from './passkeys.js';
import { ProviderButtons } from './provider-buttons.js';
import { useSignIn } from './sign-in.js';

export function LoginPage(): ReactElement {
  const client = useClient();
  const { status } = useSession();
  const options = useAuthOptions();
  const login = useLogin();
  const { finish, next } = useSignIn();
  if (next) return next;
  if (status === 'signedIn') return <Arrive />;
  if (status === 'loading' || options.isPending) return <Loading />;

  function logIn(values: Values): Promise<void> {
    const name = values.text('email');
    return finish(
      login.mutateAsync({
        ...(name.includes('@') ? { email: name } : { username: name }),
        password: values.text('password'),
        rememberMe: values.checked('rememberMe'),
        captchaToken: values.optional('captchaToken'),
      }),
    );
  }

  return (
    <Entrance
      title="Log in"
      description={`Welcome back to ${settings.name}.`}
      action={
        <>
          New here? <Link href={alongTheWay('/signup')}>Create an account</Link>
        </>
      }
    >
      <ProviderButtons />
      <Form submit="Log in" onSubmit={logIn}>
        <Input
          label="Email or username"
          name="email"
          autoComplete="username"
          inputMode="email"
          autoCapitalize="none"
          autoFocus
        />
        <Input label="Password" name="password" type="password" autoComplete="current-password" />
        <div className="cluster spread">
          <Checkbox name="rememberMe">Remember me</Checkbox>
          <Link href={alongTheWay('/forgot-password')}>Forgot your password?</Link>
        </div>
        <Captcha />
      </Form>
      {isRefusal(login.error, 'EmailNotVerified') && (
        <Link href="/email-verification" onClick={() => rememberDestination()}>
          Confirm your address
        </Link>
      )}
      <div className="divider">other ways in</div>
      <div className="choices">
        {browserSupportsWebAuthn() && (
          <ActionButton onPress={() => finish(logInWithPasskey(client))}>Passkey</ActionButton>
        )}
        {options.data?.magicLink && (
          <Link className="pg-button" href={alongTheWay('/magic-link')}>
            Email link
          </Link>
        )}
        <Link className="pg-button" href={alongTheWay('/sso')}>
          SSO
        </Link>
      </div>
    </Entrance>
  );
}
