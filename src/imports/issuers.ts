import { Injectable } from '@nestjs/common';
import { GOOGLE_ISSUER } from '../auth/index.js';
import { Config } from '../config/index.js';

export const PROVIDERS = ['github', 'google'] as const;

/** Under which each provider's sign-in looks an identity up. */
@Injectable()
export class Issuers {
  readonly github: string;
  readonly google = GOOGLE_ISSUER;

  constructor(config: Config) {
    this.github = config.githubUrl;
  }
}
