import { isRefusal } from 'plangate/client';
import { useState, type ReactElement } from 'react';
import { Arrive } from './destination.js';
import { TwoFactorStep } from './two-factor-step.js';

interface SignIn {
  /** Takes the first step of any way of signing in. */
  finish: (firstStep: Promise<unknown>) => Promise<void>;
  /** Once that has succeeded, what to show in place of the page: the second factor, or the way onward. */
  next: ReactElement | undefined;
}

export function useSignIn(): SignIn {
  const [next, setNext] = useState<ReactElement>();
  async function finish(firstStep: Promise<unknown>): Promise<void> {
    try {
      await firstStep;
      setNext(<Arrive />);
    } catch (error) {
      if (!isRefusal(error, 'TwoFactorRequired')) throw error;
      setNext(<TwoFactorStep challengeToken={error.challengeToken} />);
    }
  }
  return { finish, next };
}
