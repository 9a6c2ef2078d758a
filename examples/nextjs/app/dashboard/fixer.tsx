'use client';

import { UsageMeter, useClient, useLogout, useRefetch } from 'plangate-client/react';
import { useState, type ReactElement, type ReactNode } from 'react';

export function Fixer({ org }: { org: string }): ReactElement {
  const [client, refetch, logout] = [useClient(), useRefetch(), useLogout()];
  const [output, setOutput] = useState<ReactNode>();

  async function fix(): Promise<void> {
    const response = await client.fetch('/api/fix', { method: 'POST', headers: { 'x-org': org } });
    if (!response.ok) {
      const { message, upgradeUrl, buyCreditsUrl, limitUrl } = await response.json();
      const link = upgradeUrl ?? buyCreditsUrl ?? limitUrl;
      return setOutput(
        <>
          {message} {link && <a href={link}>Get more</a>}
        </>,
      );
    }
    let text = '';
    for await (const chunk of response.body!.pipeThrough(new TextDecoderStream())) setOutput((text += chunk));
    await refetch();
  }

  return (
    <>
      <button onClick={() => void fix()}>Fix my code</button>
      <p role="status">{output}</p>
      <UsageMeter />
      <button onClick={() => logout.mutate(undefined, { onSuccess: () => location.assign('/') })}>Log out</button>
    </>
  );
}
