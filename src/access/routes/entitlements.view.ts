import { ApiProperty } from '@nestjs/swagger';
import { MapOf, Nullable } from '../../http/index.js';
import { MeterStatusView } from '../../credits/index.js';
import {
  GRANT_SOURCES,
  PlanView,
  ValuesProperty,
  type PlanValue,
  type SubscriptionSummary,
} from '../../plans/index.js';

const QUANTITIES = { type: 'object', additionalProperties: { type: 'integer' }, selfRequired: false } as const;

export class SubscriptionView implements SubscriptionSummary {
  @ApiProperty({ description: "Stripe's." }) status!: string;
  @Nullable(String) plan!: string | null;
  @Nullable(String) interval!: string | null;
  @Nullable(Date) currentPeriodEnd!: string | null;
  @Nullable(Date) cancelAt!: string | null;
  @Nullable(String, "The plan that follows: a downgrade at the period's end, or an upgrade once it is paid.")
  nextPlan!: string | null;
  @ApiProperty({ type: String, required: false, description: 'Set while a change of interval waits.' })
  nextInterval?: string;
  @ApiProperty({ required: false }) step?: string;
  @ApiProperty({ required: false, description: 'The step that follows.' }) nextStep?: string;
  @ApiProperty(QUANTITIES) addons?: Record<string, number>;
  @ApiProperty({ ...QUANTITIES, description: 'All the add-ons that follow, if they differ.' })
  nextAddons?: Record<string, number>;
  @ApiProperty({
    required: false,
    description: "Set while what follows waits for its invoice, not for the period's end.",
  })
  awaitsPayment?: boolean;
  @Nullable(Date, 'While `past_due`: when the plan stops.') graceEndsAt!: string | null;
  @ApiProperty({ description: 'The operator has paused payments; the plan goes on.' }) collectionPaused!: boolean;
}

export class ResourceCountView {
  @ApiProperty() used!: number;
  @Nullable(Number, '`null` is unlimited.') limit!: number | null;
}

export class HiddenPlanView extends PlanView {
  @ApiProperty({ description: 'How many of the listed plans are below it.' }) position!: number;
}

export class EntitlementsView {
  @ApiProperty() plan!: string;
  @ApiProperty({ required: false, description: 'Where the plan has steps.' }) step?: string;
  @ApiProperty({ ...QUANTITIES, description: 'Where the catalog has add-ons.' }) addons?: Record<string, number>;
  @ApiProperty({ required: false, description: 'The seats that are billed, on a price by seat.' }) seats?: number;
  @ApiProperty({ required: false, description: 'The plan, where the catalog does not list it.' })
  hiddenPlan?: HiddenPlanView;
  @ApiProperty({ enum: ['default', ...GRANT_SOURCES] }) planSource!: string;
  @Nullable(Date) trialEndsAt!: string | null;
  @Nullable(SubscriptionView) subscription!: SubscriptionView | null;
  @MapOf(Boolean) features!: Record<string, boolean>;
  @ValuesProperty() values!: Record<string, PlanValue>;
  @MapOf(ResourceCountView) resources!: Record<string, ResourceCountView>;
  @MapOf(MeterStatusView) meters!: Record<string, MeterStatusView>;
}
