import { Injectable } from '@nestjs/common';
import { Secret, TOTP } from 'otpauth';
import { Audit } from '../../audit/index.js';
import { Clock, PlangateError, SECOND } from '../../common/index.js';
import type { ClientInfo } from '../../http/index.js';
import { Cipher, normalizeCode, randomCode } from '../../secrets/index.js';
import { columnsOf, Database, Events, firstRow, type Transaction } from '../../database/index.js';
import { Lockouts } from '../sign-in/index.js';

declare module '../../common/event-map.js' {
  interface EventMap {
    /** Each `secret` is in base32. */
    'second-factors.imported': { factors: { userId: string; secret: string }[] };
  }
}

const STORE = `
  insert into plangate.second_factors (user_id, sealed_secret, backup_codes)
  select *, '{}' from unnest($1::text[], $2::text[])`;

const STEP_MS = 30 * SECOND;
const BACKUP_CODES = 10;
/** Without the characters that are mistaken for each other. */
const BACKUP_ALPHABET = 'ABCDEFGHJKMNPQRSTUVWXYZ23456789';

interface FactorRow {
  sealed_secret: string;
  last_step: number;
  backup_codes: string[];
}

/** Uses a right code up. It throws `InvalidTwoFactorCode` if another request was first. */
type SpendCode = (tx: Transaction) => Promise<void>;

function invalidCode(): PlangateError {
  return new PlangateError('InvalidTwoFactorCode', 'This code is wrong or was already used. Try the next one.');
}

function newBackupCode(): string {
  return `${randomCode(BACKUP_ALPHABET, 5)}-${randomCode(BACKUP_ALPHABET, 5)}`;
}

/** The TOTP secrets and backup codes. One counts only once its user's `twoFactorEnabled` is set. */
@Injectable()
export class SecondFactors {
  constructor(
    private readonly database: Database,
    private readonly lockouts: Lockouts,
    private readonly cipher: Cipher,
    private readonly audit: Audit,
    private readonly clock: Clock,
    events: Events,
  ) {
    events.during('user.credentials-void', (tx, { userId }) => this.remove(tx, userId));
    events.during('second-factors.imported', (tx, { factors }) => this.store(tx, factors));
  }

  /** Takes the place of an earlier secret, and has no backup codes yet. */
  async create(tx: Transaction, userId: string): Promise<Secret> {
    const secret = new Secret({ size: 20 });
    await this.remove(tx, userId);
    await this.store(tx, [{ userId, secret: secret.base32 }]);
    return secret;
  }

  async replaceBackupCodes(tx: Transaction, userId: string): Promise<string[]> {
    const codes = Array.from({ length: BACKUP_CODES }, newBackupCode);
    const hashes = codes.map((code) => this.hashOf(userId, normalizeCode(code)));
    await tx.query('update plangate.second_factors set backup_codes = $2 where user_id = $1', [userId, hashes]);
    return codes;
  }

  async backupCodesLeft(userId: string): Promise<number> {
    return (await this.find(userId))?.backup_codes.length ?? 0;
  }

  async remove(tx: Transaction, userId: string): Promise<void> {
    await tx.query('delete from plangate.second_factors where user_id = $1', [userId]);
    await this.lockouts.clear(tx, { factor: 'two-factor', subject: userId });
  }

  /** Throws `InvalidTwoFactorCode` or `AccountLocked`. Never call it inside a transaction. */
  async check(userId: string, typed: string, { ip }: ClientInfo, { appOnly = false } = {}): Promise<SpendCode> {
    const code = normalizeCode(typed);
    const spend = await this.lockouts.judge({ factor: 'two-factor', subject: userId, userId, ip }, async () => {
      const factor = await this.find(userId);
      if (!factor) return undefined;
      if (/^\d{6}$/.test(code)) return this.matchTotp(userId, factor, code);
      return appOnly ? undefined : this.matchBackupCode(userId, factor, code, ip);
    });
    if (!spend) throw invalidCode();
    return spend;
  }

  private async store(tx: Transaction, factors: { userId: string; secret: string }[]): Promise<void> {
    const sealed = factors.map(({ userId, secret }) => [userId, this.cipher.seal(`totp:${userId}`, secret)]);
    await tx.query(STORE, columnsOf(sealed));
  }

  private matchTotp(userId: string, factor: FactorRow, token: string): SpendCode | undefined {
    const base32 = this.cipher.open(`totp:${userId}`, factor.sealed_secret);
    const secret = Secret.fromBase32(base32);
    const timestamp = this.clock.now().getTime();
    const drift = TOTP.validate({ token, secret, timestamp, window: 1 });
    const step = Math.floor(timestamp / STEP_MS) + (drift ?? 0);
    if (drift === null || step <= factor.last_step) return undefined;
    return async (tx) => {
      const advance = `update plangate.second_factors set last_step = $2
        where user_id = $1 and last_step < $2 returning sealed_secret`;
      const advanced = await firstRow<Pick<FactorRow, 'sealed_secret'>>(tx, advance, [userId, step]);
      // The secret may have been replaced since the check, or merely sealed anew by a rotation.
      if (!advanced || this.cipher.open(`totp:${userId}`, advanced.sealed_secret) !== base32) throw invalidCode();
    };
  }

  private matchBackupCode(userId: string, factor: FactorRow, code: string, ip: string): SpendCode | undefined {
    const hash = this.hashOf(userId, code);
    if (!factor.backup_codes.includes(hash)) return undefined;
    return async (tx) => {
      const strike = `update plangate.second_factors set backup_codes = array_remove(backup_codes, $2)
        where user_id = $1 and $2 = any(backup_codes) returning 1`;
      if (!(await firstRow(tx, strike, [userId, hash]))) throw invalidCode();
      await this.audit.record(tx, { action: 'two-factor.backup-code-used', userId, ip });
    };
  }

  private find(userId: string): Promise<FactorRow | undefined> {
    return firstRow(this.database.manager, 'select * from plangate.second_factors where user_id = $1', [userId]);
  }

  private hashOf(userId: string, backupCode: string): string {
    return this.cipher.mac(`backup-code:${userId}`, backupCode);
  }
}
