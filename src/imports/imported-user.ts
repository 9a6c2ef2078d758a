import { Username } from '../auth/index.js';
import type { Role } from '../common/index.js';
import { Email, Field, Text } from '../http/index.js';
import { yesOrNo } from './values.js';

const YesOrNo = Field(
  {
    expects: 'true, false, yes, no, 1, 0 or a time such as 2026-01-31',
    normalize: yesOrNo,
    accepts: (value) => typeof value === 'boolean',
    schema: { type: Boolean },
  },
  { optional: true },
);

const Subject = Text({ optional: true, pattern: [/^\d+$/, "the provider's numeric id of the user"] });

const CustomerId = Text({ optional: true, pattern: [/^cus_\w+$/, "a Stripe customer's id, which starts with cus_"] });

export class TeamCells {
  @Text({ optional: true }) name?: string;
  @Text({ optional: true }) id?: string;
  @CustomerId stripeCustomerId?: string;
}

export interface Place extends TeamCells {
  role: Role;
}

export class ImportedUser {
  row!: number;
  @Email() email!: string;
  @Text({ optional: true }) name!: string;
  @Text({ optional: true, max: 99 }) firstName?: string;
  @Text({ optional: true, max: 99 }) lastName?: string;
  @Username({ optional: true }) username?: string;
  @YesOrNo emailVerified?: boolean;
  disabled?: boolean;
  @YesOrNo twoFactor?: boolean;
  @Text({ optional: true }) externalId?: string;
  @Subject githubId?: string;
  @Subject googleId?: string;
  @Text({ optional: true }) orgName?: string;
  @CustomerId stripeCustomerId?: string;
  passwordHash?: string;
  /** In base32. */
  totpSecret?: string;
  createdAt?: Date;
  /** The teams that they are in. With any, they get no organisation of their own. */
  places?: Place[];
  /** What the operator did not choose for Plangate, so that a clash drops the value rather than the user. */
  dispensable: ('username' | 'externalId')[] = [];
  warnings: string[] = [];
  blindSpot?: string;
}

/** Gives up a value that another account has, or else says that the row cannot do without it. */
export function dispenseWith(user: ImportedUser, field: string): boolean {
  const dropped = user.dispensable.find((each) => each === field);
  if (!dropped) return false;
  user[dropped] = undefined;
  user.warnings.push(`Another account has the ${dropped} of these users, so they come without one.`);
  return true;
}
