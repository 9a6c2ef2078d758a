import { Module } from '@nestjs/common';
import { OrgsModule } from '../orgs/index.js';
import { Captcha } from './captcha/captcha.js';
import { MagicLinkController } from './magic-link/magic-link.controller.js';
import { MagicLinks } from './magic-link/magic-links.js';
import { Confirmations } from './mail-flows/confirmations.js';
import { EmailChange } from './mail-flows/email-change.js';
import { EmailController } from './mail-flows/email.controller.js';
import { MailRequests } from './mail-flows/mail-requests.js';
import { Verification } from './mail-flows/verification.js';
import { OAUTH_CONTROLLERS, OAUTH_SERVICES } from './oauth/index.js';
import { OptionsController } from './options.controller.js';
import { LogIn } from './password/log-in.js';
import { PasswordChangesController } from './password/password-changes.controller.js';
import { PasswordChanges } from './password/password-changes.js';
import { PasswordPolicy } from './password/password-policy.js';
import { PasswordController } from './password/password.controller.js';
import { SignUp } from './password/sign-up.js';
import { SignInModule } from './sign-in/index.js';
import { SecondFactors } from './two-factor/second-factors.js';
import { TwoFactorController } from './two-factor/two-factor.controller.js';
import { TwoFactor } from './two-factor/two-factor.js';

/** Signing in with a password, a mailed link or an outside provider, and the second factor that follows each. */
@Module({
  imports: [OrgsModule, SignInModule],
  controllers: [
    OptionsController,
    PasswordController,
    PasswordChangesController,
    EmailController,
    MagicLinkController,
    TwoFactorController,
    ...OAUTH_CONTROLLERS,
  ],
  providers: [
    Captcha,
    PasswordPolicy,
    SignUp,
    LogIn,
    PasswordChanges,
    MailRequests,
    Confirmations,
    Verification,
    EmailChange,
    MagicLinks,
    SecondFactors,
    TwoFactor,
    ...OAUTH_SERVICES,
  ],
  exports: [SignInModule, PasswordPolicy, TwoFactor, ...OAUTH_SERVICES],
})
export class AuthModule {}
