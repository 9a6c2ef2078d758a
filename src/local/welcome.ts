import { Injectable, Logger, type OnApplicationBootstrap } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { Log } from '../common/index.js';
import { Config } from '../config/index.js';
import { Links } from '../http/index.js';

/** Says where a developer finds the pages, the API, any `more` places and the stand-ins. */
export function whereToGo(config: Config, links: Links, more: Record<string, string> = {}): string {
  const places = Object.entries({ Pages: config.appUrl, API: links.api(''), ...more, ...config.standIns });
  const width = Math.max(...places.map(([label]) => label.length));
  const lines = places.map(([label, place]) => `  ${label.padEnd(width)}  ${place}`);
  const signUp = config.ownSignIn ? ` Sign up at ${links.app('/signup')}` : '';
  return `Plangate is ready, in development mode.${signUp}\n\n${lines.join('\n')}`;
}

/** Tells a Nest host's developer the same, through the logger whose output they are reading. */
@Injectable()
export class HostWelcome implements OnApplicationBootstrap {
  constructor(
    private readonly adapterHost: HttpAdapterHost,
    private readonly config: Config,
    private readonly links: Links,
    private readonly log: Log,
  ) {}

  onApplicationBootstrap(): void {
    if (this.config.production || !this.adapterHost.httpAdapter || !this.log.isLevelEnabled('info')) return;
    new Logger('Plangate').log(`${whereToGo(this.config, this.links)}\n`);
  }
}
