import { ApiProperty } from '@nestjs/swagger';
import { Field, Integer, Nested, Nullable, Quantity, Text, Timestamp } from '../http/index.js';
import { isRecord, type Usage } from '../common/index.js';
import { WindowView } from '../plans/index.js';
import type { CreditChange, Grant, Hold } from './credits.types.js';
import type { MeterDetails, MeterStatus, OverageStatus, WindowStatus } from './engine/arithmetic/state.js';
import { DEFAULT_HOLD_SECONDS, MAX_HOLD_SECONDS } from './holds.js';
import { AnswerField, ServedRequestField, type ServedRequest } from './served-request.js';

export class MeterQuery {
  @Text({ optional: true, description: "Default: the catalog's first." }) meter?: string;
}

/** Its quantities are checked when they are priced. */
function UsageField(): PropertyDecorator {
  const schema = { type: 'object', additionalProperties: { type: 'number' } };
  const description = "In place of `amount`: quantities, by the catalog's rates.";
  return Field(
    { expects: 'an object with a quantity for each rate', accepts: isRecord, schema },
    { optional: true, description },
  );
}

export class AmountBody extends MeterQuery {
  @Quantity({ optional: true, description: 'Give either this or `usage`.' }) amount?: number;
  @UsageField() usage?: Usage;
}

export class ReasonedAmountBody extends AmountBody {
  @Text({ optional: true, max: 500, description: 'Shown in the ledger.' }) reason?: string;
}

class SpenderBody {
  @Text({ pattern: [/^usr_\w{1,60}$/, "a user's id"] }) id!: string;
  @Text({ optional: true, pattern: [/^key_\w{1,60}$/, "an API key's id"] }) apiKeyId?: string;
}

const spender = { optional: true, description: 'Who spends, as `/service/authorize` names them. Their budgets apply.' };

export class UsageBody extends ReasonedAmountBody {
  @Nested(SpenderBody, spender) user?: SpenderBody;
}

export class GrantBody extends MeterQuery {
  @Quantity() amount!: number;
  @Text({ optional: true, max: 500, description: 'Shown in the ledger.' }) reason?: string;
  @Timestamp({ optional: true }) expiresAt?: Date;
}

export class HoldBody extends AmountBody {
  @Integer(1, MAX_HOLD_SECONDS, { optional: true, description: `Default: ${DEFAULT_HOLD_SECONDS}.` })
  ttlSeconds?: number;
  @Nested(SpenderBody, spender) user?: SpenderBody;
  @ServedRequestField() request?: ServedRequest;
}

export class RenewalBody {
  @Integer(1, MAX_HOLD_SECONDS, { optional: true, description: `From now. Default: ${DEFAULT_HOLD_SECONDS}.` })
  ttlSeconds?: number;
}

export class SettleBody {
  @Quantity({ optional: true, allowZero: true, description: 'Default: the amount held.' }) amount?: number;
  @UsageField() usage?: Usage;
  @ServedRequestField() request?: ServedRequest;
  @AnswerField() answer?: string;
}

export class OverageStatusView implements OverageStatus {
  @ApiProperty({ description: 'Spent beyond the allowances and grants, in this billing month.' }) used!: number;
  @ApiProperty({ description: 'What that costs, in minor units.' }) amount!: number;
}

export class MeterTotalsView implements MeterStatus {
  @ApiProperty({ description: "Taken from the period's allowance." }) used!: number;
  @Nullable(Number, "The period's allowance; `null` is unlimited.") total!: number | null;
  @ApiProperty({ description: 'What is left of packs and grants.' }) extra!: number;
  @Nullable(Number, 'What can be spent now; `null` is unlimited.') remaining!: number | null;
  @Nullable(Date) resetDate!: string | null;
  @ApiProperty({ enum: ['active', 'exhausted', 'cooldown', 'trial', 'unlimited'] }) status!: MeterStatus['status'];
  @ApiProperty({ type: Number, required: false, description: 'What is owed, if anything. It is repaid first.' })
  debt?: number;
  @ApiProperty({ type: OverageStatusView, required: false, description: 'Where the plan has overage.' })
  overage?: OverageStatusView;
}

export class WindowStatusView extends WindowView implements WindowStatus {
  @Nullable(Number, '`null` is unlimited.') total!: number | null;
  @ApiProperty() used!: number;
  @Nullable(Date) resetDate!: string | null;
}

export class CapStatusView extends WindowStatusView {
  @ApiProperty() includedOnly!: boolean;
}

export class MeterStatusView extends MeterTotalsView implements MeterDetails {
  @ApiProperty({ type: [WindowStatusView], required: false, description: 'Unless there is only the plain one.' })
  allowances?: WindowStatusView[];
  @ApiProperty({ type: [CapStatusView], required: false }) caps?: CapStatusView[];
}

export class CreditChangeView extends MeterTotalsView implements CreditChange {
  @ApiProperty() meter!: string;
  @ApiProperty() amount!: number;
  @ApiProperty({ type: Boolean, required: false }) replayed?: true;
}

export class GrantView extends CreditChangeView implements Grant {
  @ApiProperty() id!: string;
  @Nullable(Date) expiresAt!: string | null;
}

export class HoldView extends CreditChangeView implements Hold {
  @ApiProperty() id!: string;
  @ApiProperty({ required: false, description: 'For a repeat of a settled `request`.' }) answer?: string;
  @ApiProperty({ type: Date }) expiresAt!: string;
}
