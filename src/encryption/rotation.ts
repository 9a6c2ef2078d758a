import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Audit } from '../audit/index.js';
import { SetupError } from '../common/index.js';
import { Database } from '../database/index.js';
import { Cipher, type EncryptionKey } from '../secrets/index.js';
import { isStranger, retire } from './hash-keys.js';
import { readSealed, replaceSealed, SEALED_VALUES, type SealedValues } from './sealed-values.js';

const MOST_PASSES = 5;
const PAUSE_MS = 100;

interface RotationCount {
  place: string;
  resealed: number;
  /** Still under the previous key in the last pass: locked, or written meanwhile by a replica that has that key. */
  left: number;
  /** Under neither key. */
  unreadable: number;
}

export interface RotationReport {
  /** Whether the current key opens every value. */
  ok: boolean;
  places: RotationCount[];
}

/** Seals under `ENCRYPTION_KEY` what the previous key sealed. Each batch commits by itself, so it may stop anywhere. */
@Injectable()
export class Rotation {
  constructor(
    private readonly database: Database,
    private readonly cipher: Cipher,
    private readonly audit: Audit,
  ) {}

  async run(): Promise<RotationReport> {
    const { current, previous } = this.cipher;
    if (!previous) {
      throw new SetupError('There is no key to rotate from:', [
        'Set ENCRYPTION_KEY to the new key and ENCRYPTION_KEY_PREVIOUS to the old one, as on the servers.',
      ]);
    }
    const places = SEALED_VALUES.map(({ name }) => ({ place: name, resealed: 0, left: 0, unreadable: 0 }));
    // Only a pass that finds nothing proves the end: a request may copy a value to a place that was just done.
    for (let pass = 1; pass <= MOST_PASSES; pass++) {
      for (const [index, place] of SEALED_VALUES.entries())
        await this.reseal(place, previous, places[index] as RotationCount);
      if (places.every(({ left }) => left === 0)) break;
      await sleep(PAUSE_MS * pass);
    }
    const resealed = places.reduce((sum, count) => sum + count.resealed, 0);
    if (resealed === 0 && (await isStranger(this.database.manager, previous, current))) {
      places.push({ place: 'hash_keys.sealed_key', resealed: 0, left: 0, unreadable: 1 });
    }
    const ok = places.every(({ left, unreadable }) => left + unreadable === 0);
    if (ok) {
      await this.database.transaction(async (tx) => {
        await retire(tx, previous);
        await this.audit.record(tx, { action: 'encryption-key.rotated', actor: 'operator', details: { resealed } });
      });
    }
    return { ok, places };
  }

  private async reseal(place: SealedValues, previous: EncryptionKey, count: RotationCount): Promise<void> {
    const { manager } = this.database;
    const { current } = this.cipher;
    count.left = count.unreadable = 0;
    let batch = await readSealed(manager, place);
    for (; batch.length > 0; batch = await readSealed(manager, place, batch.at(-1)?.key)) {
      const stale = batch.filter(({ purpose, sealed }) => current.open(purpose, sealed) === undefined);
      const changes = stale.flatMap((value) => {
        const plain = previous.open(value.purpose, value.sealed);
        return plain === undefined ? [] : { ...value, after: current.seal(value.purpose, plain) };
      });
      count.unreadable += stale.length - changes.length;
      count.left += changes.length;
      if (changes.length > 0) count.resealed += await replaceSealed(manager, place, changes);
    }
  }
}
