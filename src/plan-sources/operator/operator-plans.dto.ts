import { ApiProperty } from '@nestjs/swagger';
import { Text, Timestamp } from '../../http/index.js';
import type { EffectivePlan } from './operator-plans.js';

export class SetPlanBody {
  @Text() plan!: string;
  @Timestamp({ optional: true }) until?: Date;
}

export class EffectivePlanView implements EffectivePlan {
  @ApiProperty({ description: 'The highest of all the plans that the organization has.' }) plan!: string;
  @ApiProperty() planSource!: string;
}
