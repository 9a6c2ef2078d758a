import type { Configuration, TokenEndpointResponse, TokenEndpointResponseHelpers } from 'openid-client';
import { HOUR, SECOND, type Clock } from '../../../common/index.js';
import { randomToken } from '../../../secrets/index.js';
import { accessTokenClaims, claimAt } from './claims.js';
import { ClientSecret } from './client-secret.js';
import type { Fetch } from './passport-provider.js';
import {
  checkedProfile,
  standardClaims,
  type Departure,
  type FlowSecrets,
  type OutsideProfile,
  type Provider,
} from './provider.js';

import { openIdWord, type Claims } from './vouching.js';

export interface OpenIdRecipe {
  issuer: string;
  clientId: string;
  clientSecret?: string;
  callbackUrl: string;
  scope?: string;
  /** In seconds. */
  timeout: number;
  allowHttp: boolean;
  /** For a provider that refuses PKCE and leaves the nonce out of its tokens. */
  stateOnly?: boolean;
  /** For a provider that is known to take the client's secret in the body. */
  secretInBody?: boolean;
  /** The one claim by which this provider vouches for an address. It is in the ID token. */
  verifiedClaim?: string;
  /** Refuses an issuer that signs for all of its tenants. */
  oneTenant?: boolean;
  roleClaim?: string;
}

/** Entra's endpoints for any tenant, and the tenant of all personal accounts. */
const SHARED_TENANT =
  /^https?:\/\/[^/]+\/(common|organizations|consumers|9188040d-6c67-4c5b-b112-36a304b66dad)(\/v2\.0)?\/?$|\{tenantid\}/i;

export function isSharedIssuer(issuer: string): boolean {
  return SHARED_TENANT.test(issuer);
}

const library = (): Promise<typeof import('openid-client')> => import('openid-client');

/** Any OpenID Connect issuer: the operator's, or an organisation's. */
export class OpenIdProvider implements Provider {
  private readonly secret: ClientSecret;
  private discovered?: { until: number; configuration: Promise<Configuration> };

  constructor(
    private readonly recipe: OpenIdRecipe,
    private readonly fetch: Fetch,
    private readonly clock: Clock,
  ) {
    this.secret = new ClientSecret(fetch);
  }

  async begin(state: string, loginHint?: string): Promise<Departure> {
    const client = await library();
    const secrets = this.recipe.stateOnly ? undefined : { verifier: randomToken(), nonce: randomToken() };
    const url = client.buildAuthorizationUrl(await this.configuration(), {
      redirect_uri: this.recipe.callbackUrl,
      scope: this.scope,
      state,
      ...(loginHint && { login_hint: loginHint }),
      ...(secrets && {
        nonce: secrets.nonce,
        code_challenge: await client.calculatePKCECodeChallenge(secrets.verifier),
        code_challenge_method: 'S256',
      }),
    });
    return { url: url.href, secrets: secrets ?? {} };
  }

  async finish(answer: URLSearchParams, { verifier, nonce }: FlowSecrets): Promise<OutsideProfile> {
    const client = await library();
    const url = new URL(`${this.recipe.callbackUrl}?${answer.toString()}`);
    const checks = { pkceCodeVerifier: verifier, expectedNonce: nonce, expectedState: answer.get('state') ?? '' };
    return this.profileOf(await client.authorizationCodeGrant(await this.configuration(), url, checks));
  }

  /** The password grant. `undefined` if the provider does not accept the password. */
  async checkPassword(username: string, password: string): Promise<OutsideProfile | undefined> {
    const client = await library();
    const grant = { username, password, scope: this.scope };
    try {
      return await this.profileOf(await client.genericGrantRequest(await this.configuration(), 'password', grant));
    } catch (error) {
      if (error instanceof client.ResponseBodyError && error.error === 'invalid_grant') return undefined;
      throw error;
    }
  }

  /** The issuer's metadata and keys, kept for an hour. A failure is not kept. */
  configuration(): Promise<Configuration> {
    const now = this.clock.now().getTime();
    if (!this.discovered || this.discovered.until <= now) {
      this.discovered = { until: now + HOUR, configuration: this.discover() };
      this.discovered.configuration.catch(() => (this.discovered = undefined));
    }
    return this.discovered.configuration;
  }

  private get scope(): string {
    return this.recipe.scope ?? 'openid email profile';
  }

  private async discover(): Promise<Configuration> {
    const client = await library();
    const { issuer, clientId, clientSecret, timeout, allowHttp, secretInBody, oneTenant } = this.recipe;
    const authenticate = clientSecret ? client.ClientSecretPost(clientSecret) : client.None();
    const configuration: Configuration = await client.discovery(new URL(issuer), clientId, undefined, authenticate, {
      timeout,
      [client.customFetch]: (url, options) => {
        const { body } = options;
        const request = { ...(options as RequestInit), timeoutMs: timeout * SECOND };
        if (secretInBody || !(body instanceof URLSearchParams && body.has('client_secret')))
          return this.fetch(url, request);
        return this.secret.send(
          url,
          { ...request, body },
          configuration.serverMetadata().token_endpoint_auth_methods_supported,
        );
      },
      execute: [client.enableNonRepudiationChecks, ...(allowHttp ? [client.allowInsecureRequests] : [])],
    });
    if (oneTenant && [issuer, configuration.serverMetadata().issuer].some(isSharedIssuer)) {
      throw new Error("The issuer signs for every tenant. The connection must name the organization's own.");
    }
    return configuration;
  }

  private async profileOf(tokens: TokenEndpointResponse & TokenEndpointResponseHelpers): Promise<OutsideProfile> {
    const signed = tokens.claims();
    if (!signed) throw new Error('The provider sent no ID token.');
    const { verifiedClaim, roleClaim, clientId } = this.recipe;
    const isComplete = verifiedClaim !== undefined && Boolean(signed.email);
    const { userinfo, failure } = isComplete ? {} : await this.userinfo(tokens.access_token, signed.sub);
    const vouched = openIdWord({ signed, userinfo }, verifiedClaim === undefined ? undefined : [verifiedClaim]);
    // A failure of userinfo ends the sign-in only where the tokens lack something.
    if (failure && !vouched.email) throw failure;
    const profile = checkedProfile(signed.iss, { ...standardClaims({ ...userinfo, ...signed }), ...vouched });
    if (roleClaim === undefined) return profile;

    const keys = (await library()).getJwksCache(await this.configuration())?.jwks;
    const documents = [signed, userinfo, await accessTokenClaims(tokens.access_token, keys, signed, clientId)];
    const found = documents.map((claims) => claimAt(claims, roleClaim)).filter((roles) => roles !== undefined);
    if (failure && found.length === 0) throw failure;
    return { ...profile, roles: [...new Set(found.flat())].filter((role) => typeof role === 'string') };
  }

  /** An answer about another user is a failure too. */
  private async userinfo(accessToken: string, subject: string): Promise<{ userinfo?: Claims | null; failure?: Error }> {
    const client = await library();
    const configuration = await this.configuration();
    if (!configuration.serverMetadata().userinfo_endpoint) return {};
    try {
      return { userinfo: await client.fetchUserInfo(configuration, accessToken, subject) };
    } catch (error) {
      return { userinfo: null, failure: error as Error };
    }
  }
}
