import { defineMail } from '../../mail/index.js';

interface Link {
  url: string;
}

export interface LinkAndCode extends Link {
  code: string;
}

const LIFETIMES = 'The link works for 24 hours and the code for 10 minutes.';

export const emailVerification = defineMail('email-verification', ({ url, code }: LinkAndCode) => ({
  subject: 'Verify your email address',
  paragraphs: [`Open the link or enter the code to confirm that this address is yours. ${LIFETIMES}`],
  action: { label: 'Verify the address', url },
  code,
  footer:
    'Use this mail only if you asked for it yourself. Otherwise you would confirm an account that someone else made.',
}));

export const accountExists = defineMail('account-exists', ({ url }: Link) => ({
  subject: 'You already have an account',
  paragraphs: [
    'Someone tried to register this address, but it already has an account. Nothing has changed.',
    'If that was you, log in. You can reset a forgotten password there.',
  ],
  action: { label: 'Log in', url },
}));

export const emailChange = defineMail('email-change', ({ url, code }: LinkAndCode) => ({
  subject: 'Verify your new email address',
  paragraphs: [`Open the link or enter the code to move your account to this address. ${LIFETIMES}`],
  action: { label: 'Use this address', url },
  code,
  footer:
    "Use this mail only if you asked for it yourself. Otherwise you would give your address to someone else's account.",
}));

export const emailChangeRequested = defineMail('email-change-requested', ({ newEmail }: { newEmail: string }) => ({
  subject: 'A change of your address was requested',
  paragraphs: [`Your account moves to ${newEmail} once that address is confirmed.`],
  footer: 'If this was not you, reset your password now. That cancels the change.',
}));

export const emailChanged = defineMail('email-changed', ({ newEmail }: { newEmail: string }) => ({
  subject: 'Your email address was changed',
  paragraphs: [`Your account now uses ${newEmail}, and this address no longer signs in.`],
  footer: 'If this was not you, contact support at once.',
}));
