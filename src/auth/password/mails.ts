import { defineMail } from '../../mail/index.js';

export const passwordReset = defineMail('password-reset', ({ url }: { url: string }) => ({
  subject: 'Reset your password',
  paragraphs: ['The link works once, for 10 minutes.'],
  action: { label: 'Choose a new password', url },
  footer: 'If you did not ask for this, ignore it. Your password stays as it is.',
}));

export const passwordChanged = defineMail('password-changed', ({ url }: { url: string }) => ({
  subject: 'Your password was changed',
  paragraphs: [
    'Your account has a new password, and your other devices were signed out.',
    'If this was not you, take the account back now. Then review its API keys, passkeys and linked accounts.',
  ],
  action: { label: 'This was not me', url },
}));
