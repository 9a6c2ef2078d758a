import { useMutation } from '@tanstack/react-query';
import { useClient, useRefetch, useSession } from 'plangate/react';
import { useEffect, useState, type ReactElement } from 'react';
import { Link } from 'wouter';
import { Button } from '../ui/button.js';
import { Loading } from '../ui/loaded.js';
import { Notice } from '../ui/notice.js';
import { Entrance } from '../ui/page.js';
import { explainCallbackError } from './callback-errors.js';
import { flowOf } from './provider-flow.js';
import { useSignIn } from './sign-in.js';
import { TwoFactorStep } from './two-factor-step.js';

const WARNING =
  'Go on only if you have just logged in at a provider. A link that someone sent you would open their account.';

/** Where every provider sends the browser back to. */
export function CallbackPage(): ReactElement {
  const client = useClient();
  const refetch = useRefetch();
  const { status, user } = useSession();
  const [query] = useState(() => new URLSearchParams(location.search));
  const { finish, next } = useSignIn();

  const [code, linkCode, challengeToken] = ['code', 'linkCode', 'challengeToken'].map((name) => query.get(name));
  const flow = flowOf(query.get('state'));
  function redeem(): Promise<unknown> {
    if (linkCode) return client.request('POST /auth/identities', { body: { linkCode } }).then(refetch);
    if (code) return client.request('POST /auth/exchange', { body: { code, codeVerifier: flow?.codeVerifier } });
    // OAUTH_REDIRECT_MODE=tokens: a refresh moves the token into the cookie.
    return client.request('POST /auth/refresh', { body: { refreshToken: query.get('refresh') ?? undefined } });
  }
  const { mutate, isIdle, error } = useMutation({ mutationFn: () => finish(redeem()) });

  const redeemable = !!(code ?? linkCode ?? query.get('token'));
  // A link from someone else must not quietly put the visitor in their account.
  const mustAsk = isIdle && status !== 'loading' && !flow && !linkCode;
  const ready = redeemable && isIdle && status !== 'loading' && !mustAsk;
  useEffect(() => {
    history.replaceState(null, '', location.pathname);
    if (ready) mutate();
  }, [ready, mutate]);

  if (next) return next;
  if (challengeToken) return <TwoFactorStep challengeToken={challengeToken} />;
  if (error || !redeemable) {
    // A host's hook has words of its own. They are believed only in a flow that this browser began.
    const refusal = (flow && query.get('message')) || explainCallbackError(query.get('error') ?? '');
    return (
      <Entrance title="That did not work">
        <Notice tone="bad">{error?.message ?? refusal}</Notice>
        <Link className="pg-button pg-primary" href="/login">
          {user ? 'Go back' : 'Back to log-in'}
        </Link>
      </Entrance>
    );
  }
  if (!mustAsk) return <Loading />;
  return (
    <Entrance
      title={user ? 'Log in again?' : 'Finish logging in?'}
      description={user ? `You are logged in as ${user.email}. ${WARNING}` : WARNING}
      action={user ? <Link href="/">Stay as I am</Link> : <Link href="/login">Cancel</Link>}
    >
      <Button primary onClick={() => mutate()}>
        Continue
      </Button>
    </Entrance>
  );
}
