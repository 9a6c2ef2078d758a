import { Check, Entity, ForeignKey, Index } from 'typeorm';
import { Col, IdCol, KeyCol, NullableCol } from '../database/index.js';

/** A session lasts while its row exists and has not expired. */
@Entity('sessions')
@Index(['userId'])
@Index(['expiresAt'])
@Index(['impersonatorId'], { where: 'impersonator_id is not null' })
export class Session {
  @KeyCol() id!: string;
  @ForeignKey('users', { onDelete: 'CASCADE' }) @IdCol() userId!: string;
  @Col('text') authMethod!: string;
  @Col('boolean') rememberMe!: boolean;
  @NullableCol('text') ipAddress!: string | null;
  @NullableCol('text') userAgent!: string | null;
  @NullableCol('text') location!: string | null;
  @NullableCol('text') deviceId!: string | null;
  /** The organisation whose identity provider began it. */
  @IdCol({ nullable: true }) ssoOrgId!: string | null;
  /** When the user proved who they are, if that was before `createdAt`, in the session that approved this one. */
  @NullableCol('timestamptz') provenAt!: Date | null;
  /** The operator or service key that acts as the user, or `operator` for `SERVICE_KEY`. */
  @IdCol({ nullable: true }) impersonatorId!: string | null;
  /** It, or the session that approved it, gave a code of the user's present second factor. */
  @Col('boolean', { default: false }) passedTwoFactor!: boolean;
  @Col('timestamptz') createdAt!: Date;
  @Col('timestamptz') lastActiveAt!: Date;
  @Col('timestamptz') expiresAt!: Date;
}

/** A used token stays until it expires, so that its reuse is recognised. */
@Entity('refresh_tokens')
@Index(['sessionId'])
@Index(['expiresAt'])
@Check('refresh_tokens_check', '(used_at is null) = (sealed_successor is null)')
export class RefreshToken {
  @KeyCol() hash!: string;
  @ForeignKey('sessions', { onDelete: 'CASCADE' }) @IdCol() sessionId!: string;
  @NullableCol('timestamptz') usedAt!: Date | null;
  @NullableCol('text') sealedSuccessor!: string | null;
  @Col('timestamptz') expiresAt!: Date;
}
