import { cleanup, fireEvent, render, renderHook, screen, waitFor, within } from './testing-library.js';
import { createClient, memoryStore, type PlangateClient } from 'plangate/client';
import * as plangate from 'plangate/react';
import type { ReactNode } from 'react';
import { renderToString } from 'react-dom/server';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { formatMoney } from '../../packages/client/src/react/format.js';
import { newEmail, PASSWORD, useApp } from '../support/app.js';
import { expectOk } from '../support/http.js';

const { FeatureGate, PlanBadge, PlangateProvider, PricingTable, UpgradePrompt, UsageMeter } = plangate;

const app = useApp();
afterEach(cleanup);

const newClient = () => createClient({ baseUrl: app.url, store: memoryStore() });

function provided(client: PlangateClient, org?: string) {
  const wrapper = ({ children }: { children: ReactNode }) => (
    <PlangateProvider client={client} org={org}>
      {children}
    </PlangateProvider>
  );
  return { wrapper };
}

async function customerOn(plan: string) {
  const customer = await app.signUpOn(plan);
  const client = newClient();
  await client.request('POST /auth/login', { body: { email: customer.email, password: PASSWORD } });
  return { ...customer, client };
}

describe('hooks', () => {
  const useEverything = () => ({
    session: plangate.useSession(),
    entitlements: plangate.useEntitlements(),
    create: plangate.useCreateAccount(),
    login: plangate.useLogin(),
    logout: plangate.useLogout(),
    verify: plangate.useVerifyEmail(),
    resend: plangate.useResendVerification(),
    forgot: plangate.useForgotPassword(),
    reset: plangate.useResetPassword(),
  });

  test('follow an account from sign-up through verification and a reset to log-out', async () => {
    const { result } = renderHook(useEverything, provided(newClient()));
    const email = newEmail();
    await waitFor(() => expect(result.current.session.status).toBe('signedOut'));

    await result.current.create.mutateAsync({ email, password: PASSWORD, name: 'Test' });
    await waitFor(() => expect(result.current.session.user).toMatchObject({ email, emailVerified: false }));
    await app.smtp.next(email);
    app.clock.advance({ hours: 1 });
    await result.current.resend.mutateAsync({ email });
    await result.current.verify.mutateAsync({ token: (await app.smtp.next(email, /confirm|verify/i)).token });
    await waitFor(() => expect(result.current.session.user?.emailVerified).toBe(true));

    await result.current.logout.mutateAsync();
    await waitFor(() => expect(result.current.session.status).toBe('signedOut'));
    expect(result.current.entitlements.entitlements).toBeUndefined();

    await result.current.forgot.mutateAsync({ email });
    const { token } = await app.smtp.next(email, /reset/i);
    await result.current.reset.mutateAsync({ token, newPassword: 'Another-horse-2' });
    result.current.login.mutate({ email, password: PASSWORD });
    await waitFor(() => expect(result.current.login.error?.code).toBe('InvalidCredentials'));
    result.current.login.mutate({ email, password: 'Another-horse-2' });
    await waitFor(() => expect(result.current.entitlements.entitlements?.plan).toBe('free'));
  });

  test("never show one user the previous user's plan", async () => {
    const [rich, poor] = [await customerOn('pro'), await app.signUp()];
    const seen = new Set<string>();
    const { result } = renderHook(() => {
      const state = useEverything();
      seen.add(`${state.session.user?.email} ${state.entitlements.entitlements?.plan}`);
      return state;
    }, provided(rich.client));
    await waitFor(() => expect(result.current.entitlements.hasFeature('fix')).toBe(true));
    await result.current.login.mutateAsync({ email: poor.email, password: PASSWORD });
    await waitFor(() => expect(seen).toContain(`${poor.email} free`));
    expect(seen).not.toContain(`${poor.email} pro`);
  });

  test("never show one client the previous client's user", async () => {
    const [rich, poor] = [await customerOn('pro'), await customerOn('free')];
    const Email = () => plangate.useSession().user?.email;
    const page = (client: PlangateClient) => (
      <PlangateProvider client={client}>
        <Email />
      </PlangateProvider>
    );
    const { rerender } = render(page(rich.client));
    await screen.findByText(rich.email);
    rerender(page(poor.client));
    expect(document.body.textContent).toBe('');
    await screen.findByText(poor.email);
  });

  test('useRequireAuth sends a visitor to log in once, with the way back', async () => {
    const navigate = vi.fn<(url: string) => void>();
    const { rerender } = renderHook(
      () => plangate.useRequireAuth({ navigate: (url) => navigate(url) }),
      provided(newClient()),
    );
    await waitFor(() => expect(navigate).toHaveBeenCalled());
    rerender();
    expect(navigate.mock.calls).toEqual([['/login?next=%2Freports%3Fweek%3D3']]);
  });

  test("an organisation that is not the user's has no features", async () => {
    const [{ client }, other] = [await customerOn('pro'), await app.signUpOn('pro')];
    const { result } = renderHook(useEverything, provided(client, other.slug));
    await waitFor(() => expect(result.current.session.status).toBe('signedIn'));
    expect(result.current.entitlements).toMatchObject({ isLoading: false, entitlements: undefined });
  });
});

describe('components', () => {
  test('FeatureGate shows, hides, disables or replaces its children', async () => {
    const { client, slug } = await customerOn('solo');
    const click = vi.fn<() => void>();
    render(
      <>
        <FeatureGate feature="fix">open</FeatureGate>
        <FeatureGate feature="slack" mode="hide">
          hidden
        </FeatureGate>
        <FeatureGate feature="no-such-feature" placeholder="own placeholder">
          unknown
        </FeatureGate>
        <FeatureGate feature="gitlab" mode="disable">
          <span onClick={click}>Connect</span>
        </FeatureGate>
        <FeatureGate feature="cross-file-analysis">replaced</FeatureGate>
      </>,
      provided(client),
    );
    expect(document.body.textContent).toBe('');

    const prompt = await screen.findByRole('group', { name: 'AI cross-file analysis' });
    await waitFor(() => expect(prompt.textContent).toContain('Current planSoloRequired planPro, $49 per month'));
    expect(within(prompt).getByRole('link').getAttribute('href')).toBe(
      `${app.url}/app/${slug}/settings/billing?upgrade=pro`,
    );
    expect(document.body.textContent).toMatch(/^openown placeholderConnect/);
    expect(document.body.textContent).not.toContain('replaced');

    fireEvent.click(screen.getByText('Connect'));
    expect(click).not.toHaveBeenCalled();
    expect(screen.queryByRole('tooltip')).toBeNull();
    fireEvent.focusIn(screen.getByRole('group', { name: 'GitLab integration' }));
    expect(screen.getByRole('tooltip').textContent).toBe('GitLab integration requires the Pro plan or higher.');
  });

  test('FeatureGate asks nobody to upgrade whose plan could not be read', async () => {
    const { client: signedIn } = await customerOn('pro');
    const client = createClient({
      baseUrl: app.url,
      apiKey: await signedIn.accessToken(),
      fetch: async (url, init) =>
        url.endsWith('/entitlements') ? new Response('', { status: 429 }) : fetch(url, init),
    });
    const Failure = () => plangate.useEntitlements().error && 'failed ';
    render(
      <>
        <Failure />
        <FeatureGate feature="fix" loading="unknown" placeholder="upgrade" />
      </>,
      provided(client),
    );
    await waitFor(() => expect(document.body.textContent).toBe('failed unknown'));
  });

  test.each([
    ['usd', 4950, '$49.50'],
    ['jpy', 500, '¥500'],
    ['huf', 499_000, 'HUF 4,990'],
    ['idr', 15_000_050, 'IDR 150,000.50'],
    ['isk', 50_000, 'ISK 500'],
    ['KWD', 5120, 'KWD 5.120'],
  ])('an amount in %s is read as Stripe counts it', (currency, amount, shown) => {
    expect(formatMoney({ amount, currency }).replace(/\s/, ' ')).toBe(shown);
  });

  test('UpgradePrompt explains a refusal that was caught', async () => {
    const { client } = await customerOn('free');
    const error = await client.request('POST /orgs', { body: { name: 'Second' } }).catch((caught) => caught);
    render(<UpgradePrompt error={error} />, provided(client));
    expect((await screen.findByRole('link', { name: 'Upgrade to Pro' })).getAttribute('href')).toBe(error.upgradeUrl);
    expect(document.body.textContent).toContain(error.message);
  });

  test('PlanBadge and UsageMeter show the plan and what is left, again after useRefetch', async () => {
    const { client, orgId } = await customerOn('solo');
    function Usage() {
      const refetch = plangate.useRefetch();
      return (
        <>
          <PlanBadge />
          <UsageMeter />
          <UsageMeter resource="repositories" />
          <button onClick={() => void refetch()}>Again</button>
        </>
      );
    }
    render(<Usage />, provided(client));
    await waitFor(() => expect(document.body.textContent).toMatch(/^SoloAI credits50 left.*Repositories0 of 5/));
    expectOk(await app.service.post(`/orgs/${orgId}/usage`, { amount: 45 }));
    fireEvent.click(screen.getByText('Again'));
    await waitFor(() => expect(document.body.textContent).toContain('5 left45 of 50 used · resets'));
    expect(document.querySelector('.pg-meter')?.getAttribute('data-level')).toBe('low');
  });

  test('PricingTable is whole in the HTML of a server that has the catalog', async () => {
    const client = newClient();
    const { wrapper: Provider } = provided(client);
    const table = <PricingTable catalog={await client.request('GET /plans')} />;
    const html = renderToString(<Provider>{table}</Provider>);
    expect(html).toContain('<strong>$49</strong>');
    expect(html).toContain(`href="${app.url}/app/signup?upgrade=pro"`);
  });

  test('PricingTable names the trial of a plan that has one', async () => {
    const client = newClient();
    const catalog = await client.request('GET /plans');
    const data = catalog.data.map((plan) => ({ ...plan, trialDays: plan.id === 'pro' ? 14 : null }));
    render(<PricingTable catalog={{ ...catalog, data }} />, provided(client));
    const trial = screen.getByText(/free trial/);
    expect(trial.textContent).toBe('14-day free trial for new customers');
    expect(screen.getByRole('group', { name: 'Pro plan' }).contains(trial)).toBe(true);
  });

  test('PricingTable serves a visitor, by month or by year', async () => {
    render(<PricingTable />, provided(newClient()));
    const pro = await screen.findByRole('group', { name: 'Pro plan' });
    expect(pro.textContent).toContain('$49 per month');
    expect(pro.textContent).toContain('500 AI credits a monthUnlimited repositories');
    fireEvent.click(screen.getByText('Yearly'));
    expect(pro.textContent).toContain('$490 per year');
    expect(within(pro).getByRole('link').getAttribute('href')).toBe(`${app.url}/app/signup?upgrade=pro&interval=year`);
  });
});

describe('a catalog with units, tiers and an add-on', () => {
  const prices = [{ interval: 'month', amount: 2000, currency: 'usd' } as const];

  const shop = useApp({
    catalog: {
      features: { previews: { name: 'Previews', plan: 'pro' }, saml: { name: 'SAML' } },
      meters: {
        transfer: { name: 'Data transfer', unit: 'GB' },
        builds: { name: 'Cloud builds', unit: 'builds' },
        usd: { name: 'Compute', unit: 'dollars', decimals: 2 },
      },
      plans: [
        { id: 'free', name: 'Free', allowances: { transfer: 100, builds: 1, usd: { amount: 1, reset: 'never' } } },
        {
          id: 'pro',
          name: 'Pro',
          prices,
          overage: {
            transfer: { amount: 15 },
            builds: { tiers: [{ upTo: 10, amount: 0 }, { amount: 0.5 }] },
            usd: { amount: 0.0001 },
          },
        },
        { id: 'team', name: 'Team', prices },
      ],
      addons: [{ id: 'saml', name: 'SAML', plan: 'pro', prices, features: ['saml'] }],
    },
  });

  async function buyerOn(plan: string, parts: ReactNode) {
    const customer = await shop.signUpOn(plan);
    const client = createClient({ baseUrl: shop.url, apiKey: customer.token });
    return { ...customer, show: () => render(parts, provided(client)) };
  }

  async function linesOf(plan: string) {
    const card = await screen.findByRole('group', { name: `${plan} plan` });
    return [...card.querySelectorAll('li, p')].map((line) => line.textContent);
  }

  test("a plan names the unit that a meter's name lacks, its first paid tier, and the features it inherits", async () => {
    (await buyerOn('free', <PricingTable />)).show();
    expect(await linesOf('Free')).toEqual([
      '100 GB of data transfer a month',
      '1 cloud build a month',
      '1 dollar of compute in all',
    ]);
    expect(await linesOf('Pro')).toEqual([
      'More data transfer: $0.15 per GB',
      'More cloud builds: $0.05 per 10, in tiers',
      'More compute: $1 per 1,000,000 dollars',
      'Everything in Free, and:',
      'Previews',
    ]);
    expect(await linesOf('Team')).toEqual(['Everything in Pro']);
  });

  test('a meter shows its unit, and an only allowance once', async () => {
    const { orgId, show } = await buyerOn('free', <UsageMeter meter="usd" />);
    expectOk(await shop.service.post(`/orgs/${orgId}/usage`, { meter: 'usd', amount: 0.25 }));
    show();
    await waitFor(() => expect(document.body.textContent).toBe('Compute0.75 dollars left0.25 of 1 in all'));
  });

  test.each([
    ['free', 'Current planFreeRequired planPro, $20 per month', 'pro'],
    ['team', 'Current planTeam', 'team'],
  ])("an add-on's feature never leads from %s to a lower plan", async (plan, plans, linked) => {
    (await buyerOn(plan, <UpgradePrompt feature="saml" />)).show();
    const prompt = await screen.findByRole('group', { name: 'SAML' });
    await waitFor(() => expect(prompt.querySelector('dl')?.textContent).toBe(plans));
    expect(within(prompt).getByRole('link').getAttribute('href')).toMatch(new RegExp(`\\?upgrade=${linked}$`));
  });
});
