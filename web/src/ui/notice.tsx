import { isRefusal } from 'plangate/client';
import { useLogout } from 'plangate/react';
import type { ReactElement, ReactNode } from 'react';
import { Button } from './button.js';

type Tone = 'good' | 'warning' | 'bad';

interface NoticeProps {
  tone?: Tone;
  action?: ReactNode;
  children: ReactNode;
}

export function Notice({ tone, action, children }: NoticeProps): ReactElement {
  return (
    <div className="notice" data-tone={tone} role={tone === 'bad' ? 'alert' : 'status'}>
      <div>{children}</div>
      {action}
    </div>
  );
}

/** The server's message, with the way out where a plan or an old sign-in stands in the way. */
export function ErrorNotice({ error, action }: { error: Error | null | undefined; action?: ReactNode }): ReactNode {
  const logout = useLogout();
  if (!error) return null;
  if (isRefusal(error, 'BillingNotConfigured')) return <Notice>Payments are not set up on this server.</Notice>;
  if (isRefusal(error, 'ReauthenticationRequired')) {
    return (
      <Notice tone="warning" action={<Button onClick={() => logout.mutate()}>Log in again</Button>}>
        This change needs a recent log-in.
      </Notice>
    );
  }
  if (!isRefusal(error, 'PlanLimitExceeded', 'ResourceLimitExceeded')) {
    return (
      <Notice tone="bad" action={action}>
        {error.message}
      </Notice>
    );
  }
  return (
    <Notice tone="warning">
      {error.message} {(error.requiredPlan ?? error.wayOn) && <a href={error.upgradeUrl}>See plans</a>}
    </Notice>
  );
}

export function Tag({ tone, children }: Omit<NoticeProps, 'action'>): ReactElement {
  return (
    <span className="tag" data-tone={tone}>
      {children}
    </span>
  );
}
