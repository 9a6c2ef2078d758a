import type { CacheProvider, Profile, SAML } from '@node-saml/node-saml';
import { MINUTE, PlangateError } from '../../common/index.js';
import { randomToken } from '../../secrets/index.js';
import {
  accessDenied,
  checkedProfile,
  type Departure,
  type FlowSecrets,
  type OutsideProfile,
  type Provider,
} from '../../auth/index.js';
import { emailRequired } from '../email-required.js';
import { personIn } from './attributes.js';

export interface SamlSettings {
  protocol: 'saml';
  /** The identity provider's entity id. */
  issuer: string;
  entryPoint: string;
  /** How the request reaches `entryPoint`. Default: `redirect`. */
  binding?: 'redirect' | 'post';
  /** In PEM. Several, while the provider changes its key. */
  certificates: string[];
}

export interface ServiceProvider {
  entityId: string;
  acsUrl: string;
}

interface SignedAssertion {
  Assertion?: {
    Subject?: {
      SubjectConfirmation?: {
        $?: { Method?: string };
        SubjectConfirmationData?: { $?: { Recipient?: string; InResponseTo?: string } }[];
      }[];
    }[];
  };
}

const library = (): Promise<typeof import('@node-saml/node-saml')> => import('@node-saml/node-saml');

export async function serviceProviderMetadata({ entityId, acsUrl }: ServiceProvider): Promise<string> {
  const { generateServiceProviderMetadata } = await library();
  return generateServiceProviderMetadata({ issuer: entityId, callbackUrl: acsUrl, wantAssertionsSigned: true });
}

/** Whether a response claims to answer no request. It verifies nothing, so it may only decide to start afresh. */
export function isUnsolicited(answer: URLSearchParams): boolean {
  const xml = Buffer.from(answer.get('SAMLResponse') ?? '', 'base64').toString();
  return /<(\w{1,20}:)?Response\s/.test(xml) && !/InResponseTo\s*=\s*["'][^"']/.test(xml);
}

function nameIdRequired(): PlangateError {
  const message =
    "The assertion has no NameID. At the identity provider, add one: the user's permanent id, or their address.";
  return new PlangateError('NameIdRequired', message, {}, new Error(message));
}

/** SAML 2.0, begun by us: every response must answer the one request of its flow, which is spent by then. */
export class SamlProvider implements Provider {
  constructor(
    private readonly settings: SamlSettings,
    private readonly own: ServiceProvider,
  ) {}

  async begin(state: string): Promise<Departure> {
    const requestId = `_${randomToken()}`;
    const saml = await this.clientFor(requestId);
    const secrets = { requestId };
    if (this.settings.binding !== 'post')
      return { url: await saml.getAuthorizeUrlAsync(state, undefined, {}), secrets };
    const form = (await saml.getAuthorizeMessageAsync(state, {})) as Record<string, string>;
    return { url: this.settings.entryPoint, form, secrets };
  }

  async finish(answer: URLSearchParams, { requestId }: FlowSecrets): Promise<OutsideProfile> {
    if (!requestId) throw new Error('The flow has no SAML request.');
    const { SamlStatusError } = await library();
    const saml = await this.clientFor(requestId);
    const { profile } = await saml
      .validatePostResponseAsync({ SAMLResponse: answer.get('SAMLResponse') ?? '' })
      .catch((error: unknown) => {
        const declined = error instanceof SamlStatusError && /AuthnFailed|RequestDenied/.test(error.xmlStatus);
        throw declined ? accessDenied() : error;
      });
    if (!profile || !this.isAddressedToUs(profile, requestId)) {
      throw new Error('The assertion names another recipient or another request.');
    }

    if (!profile.nameID) throw nameIdRequired();
    const person = personIn(profile);
    // A transient name differs at each sign-in.
    const subject = profile.nameIDFormat?.endsWith(':transient') ? person.email?.toLowerCase() : profile.nameID;
    if (!subject) throw emailRequired();
    return checkedProfile(this.settings.issuer, { ...person, subject, word: 'silent' });
  }

  /** The library only warns of a wrong recipient. */
  private isAddressedToUs(profile: Profile, requestId: string): boolean {
    const subject = (profile.getAssertion?.() as SignedAssertion | undefined)?.Assertion?.Subject?.[0];
    return (subject?.SubjectConfirmation ?? []).some(({ $, SubjectConfirmationData: [data] = [] }) => {
      const { Recipient, InResponseTo = profile.inResponseTo } = data?.$ ?? {};
      const isBearer = $?.Method === 'urn:oasis:names:tc:SAML:2.0:cm:bearer';
      return isBearer && Recipient === this.own.acsUrl && InResponseTo === requestId;
    });
  }

  private async clientFor(requestId: string): Promise<SAML> {
    const { SAML, ValidateInResponseTo } = await library();
    // The flow has an age limit and one use already, so the library's record of requests is just this one.
    const known = (id: string | null): Promise<string | null> =>
      Promise.resolve(id === requestId ? new Date().toISOString() : null);
    const cacheProvider: CacheProvider = {
      saveAsync: () => Promise.resolve(null),
      getAsync: known,
      removeAsync: known,
      consumeAsync: known,
    };
    return new SAML({
      issuer: this.own.entityId,
      audience: this.own.entityId,
      callbackUrl: this.own.acsUrl,
      entryPoint: this.settings.entryPoint,
      skipRequestCompression: this.settings.binding === 'post',
      idpIssuer: this.settings.issuer,
      idpCert: this.settings.certificates,
      // Providers differ in which of the two they sign. The library always insists on one.
      wantAuthnResponseSigned: false,
      wantAssertionsSigned: false,
      validateInResponseTo: ValidateInResponseTo.always,
      generateUniqueId: (): string => requestId,
      cacheProvider,
      acceptedClockSkewMs: MINUTE,
      identifierFormat: null,
      disableRequestedAuthnContext: true,
    });
  }
}
