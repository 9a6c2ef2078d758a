import type { CanActivate, Type } from '@nestjs/common';
import type { DestinationStream } from 'pino';
import type { Clock, ResolveHost } from '../common/index.js';
import type { Hooks, Identify } from './host-code.js';
import type { SettingName, SettingValues } from './settings.js';

/** Options that only code can give. */
export interface CodeOptions {
  clock?: Clock;
  /** Asked on every way in. */
  hooks?: Hooks;
  /** The host's own sign-in: whose request is this? It is asked where no token of Plangate's or `TRUSTED_ISSUER`'s is sent. */
  identify?: Identify;
  /** A guard of the host's, such as passport's `AuthGuard('jwt')`, that sets `request.user` before `identify` is asked. */
  identifyGuard?: Type<CanActivate> | CanActivate;
  /** Finds the addresses of a host that a tenant's URL names. Default: DNS. */
  resolveHost?: ResolveHost;
  /** Finds the TXT records that prove an organisation's domain, as `dns.promises.resolveTxt` does. Default: DNS. */
  resolveTxt?: (hostname: string) => Promise<string[][]>;
  /** Where the log's JSON lines go. Default: standard output. */
  logDestination?: DestinationStream;
}

/** What `PlangateModule.forRoot` takes. A setting may be given as its value, or as its variable's text. */
export type PlangateOptions = { [Name in SettingName]?: SettingValues[Name] | string } & CodeOptions;

/** Checked settings with their defaults. In development, the database and the secrets may still be missing. */
export abstract class Settings {}
export interface Settings extends SettingValues, CodeOptions {
  production: boolean;
  publicUrl: string;
  /** Where the built-in pages are, whether or not they are the frontend. */
  pagesUrl: string;
  appUrl: string;
  corsOrigins: string[];
  redirectAllowlist: string[];
}

/** The complete settings of a running application, as an injection token. */
export abstract class Config {}
export interface Config extends Settings {
  databaseUrl: string;
  encryptionKey: string;
}
