import { ApiProperty } from '@nestjs/swagger';
import { Nullable } from '../../http/index.js';

export class FailureView {
  @ApiProperty() id!: string;
  @ApiProperty({ description: "The mail's template, the event's type or the job's name." }) name!: string;
  @Nullable(String, "A mail's recipient, or the origin of a webhook's URL.") to!: string | null;
  @Nullable(String, 'The organization that it concerns, if that is known.') orgId!: string | null;
  @ApiProperty({ description: 'Of the last attempt, without whatever looks like a secret.' }) error!: string;
  @ApiProperty() attempts!: number;
  @Nullable(Date, '`null` once it has been given up.') nextAttemptAt!: Date | null;
  @ApiProperty() createdAt!: Date;
}
