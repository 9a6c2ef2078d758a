import { Get } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import { Config } from '../config/index.js';
import { ApiController, Nullable, Operation } from '../http/index.js';
import { Public } from '../policy/index.js';
import { WaysIn } from './sign-in/index.js';

class PasswordPolicyView {
  @ApiProperty() minLength!: number;
  @ApiProperty() maxLength!: number;
  @ApiProperty({ type: [String], description: 'Any of `upper`, `lower`, `digit` and `symbol`.' }) requires!: string[];
}

class ProviderView {
  @ApiProperty({ description: 'Signing in starts at `GET /auth/<id>`.' }) id!: string;
  @ApiProperty() name!: string;
}

class AuthOptionsView {
  @ApiProperty() passwordPolicy!: PasswordPolicyView;
  @Nullable(String) turnstileSiteKey!: string | null;
  @ApiProperty() requireEmailVerification!: boolean;
  @ApiProperty() magicLink!: boolean;
  @ApiProperty({ type: [ProviderView] }) providers!: ProviderView[];
}

@ApiController('auth/options', 'Accounts')
export class OptionsController {
  constructor(
    private readonly config: Config,
    private readonly waysIn: WaysIn,
  ) {}

  @Get()
  @Public()
  @Operation('Read what a sign-up or log-in page must offer', AuthOptionsView)
  read(): AuthOptionsView {
    const { config } = this;
    return {
      passwordPolicy: {
        minLength: config.passwordMinLength,
        maxLength: config.passwordMaxLength,
        requires: config.passwordRequires,
      },
      turnstileSiteKey: (config.turnstileSecret && config.turnstileSiteKey) || null,
      requireEmailVerification: config.requireEmailVerification,
      magicLink: config.magicLinks,
      providers: this.waysIn.providers,
    };
  }
}
