import { ApiProperty } from '@nestjs/swagger';
import { MapOf } from '../../http/index.js';

class OverviewDayView {
  @ApiProperty({ format: 'date' }) date!: string;
  /** At the day's end. */
  @MapOf(Number) mrr!: Record<string, number>;
  @MapOf(Number) usageRevenue!: Record<string, number>;
  @ApiProperty() signUps!: number;
  @ApiProperty() churned!: number;
}

class OrgMentionView {
  @ApiProperty() orgId!: string;
  @ApiProperty() name!: string;
}

export class HeavyUserView extends OrgMentionView {
  @ApiProperty() meter!: string;
  @ApiProperty() amount!: number;
}

export class OpenProblemView extends OrgMentionView {
  @ApiProperty({ example: 'DuplicateSubscription' }) code!: string;
  @ApiProperty({ description: 'What it is, and what to do.' }) message!: string;
  @ApiProperty() since!: Date;
}

export class OverviewView {
  /** By currency, in minor units. */
  @MapOf(Number) mrr!: Record<string, number>;
  @MapOf(Number) usageRevenue!: Record<string, number>;
  @ApiProperty({ description: 'Organizations with an active subscription whose collection is not paused.' })
  paying!: number;
  @ApiProperty({ description: "Organizations in Stripe's trial or Plangate's." }) trialing!: number;
  @ApiProperty({ description: 'Organizations whose subscription is `past_due` or `unpaid`.' }) pastDue!: number;
  @ApiProperty({ description: 'Subscribers whom `mrr` lacks until they have been reconciled.' }) unpriced!: number;
  @ApiProperty() organizations!: number;
  @ApiProperty() users!: number;
  @ApiProperty({ description: 'New users in the period.' }) signUps!: number;
  @ApiProperty({ description: 'Organizations that stopped paying in the period, and do not pay now.' })
  churned!: number;
  @ApiProperty({ description: 'Their share of all that paid at some time in the period, from 0 to 1.' })
  churnRate!: number;
  @ApiProperty({ type: [OverviewDayView] }) days!: OverviewDayView[];
  @ApiProperty({ type: [HeavyUserView], description: 'The first ten of each meter, over the last 30 days.' })
  heaviest!: HeavyUserView[];
  @ApiProperty({ type: [OpenProblemView], description: 'The newest 50.' }) problems!: OpenProblemView[];
  @ApiProperty() problemCount!: number;
}
