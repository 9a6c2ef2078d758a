import type { Log } from '../common/index.js';
import type { Config } from '../config/index.js';
import { lockUntilCommit, rows, type Database, type Transaction } from '../database/index.js';
import { Cipher, EncryptionKey } from '../secrets/index.js';
import { readSealed, SEALED_VALUES } from './sealed-values.js';

const PURPOSE = 'hash-key';

/** One row for each `ENCRYPTION_KEY` that has been in use: the hash key sealed under it, or `null` once it is retired. */
interface HashKeyRow {
  fingerprint: string;
  sealed: string | null;
}

const KNOWN = 'select fingerprint, sealed_key as sealed from plangate.hash_keys order by position';

const KEEP = `
  insert into plangate.hash_keys (fingerprint, sealed_key) values ($1, $2)
  on conflict (fingerprint) do update set sealed_key = $2`;

function unseal(key: EncryptionKey | undefined, { fingerprint, sealed }: HashKeyRow): Buffer | undefined {
  const hex = sealed && key?.fingerprint === fingerprint ? key.open(PURPOSE, sealed) : undefined;
  return hex ? Buffer.from(hex, 'hex') : undefined;
}

async function hasSealedAnything(tx: Transaction, key: EncryptionKey): Promise<boolean> {
  for (const place of SEALED_VALUES) {
    if ((await readSealed(tx, place)).some(({ purpose, sealed }) => key.open(purpose, sealed) !== undefined))
      return true;
  }
  return false;
}

/** The oldest row counts, so that a start with the new key alone, by mistake, does no lasting harm. */
async function findHashKey(
  tx: Transaction,
  known: HashKeyRow[],
  current: EncryptionKey,
  previous: EncryptionKey | undefined,
): Promise<Buffer> {
  const kept = known.map((row) => unseal(current, row) ?? unseal(previous, row)).find(Boolean);
  if (!previous || known.some((row) => row.fingerprint === previous.fingerprint)) return kept ?? current.firstHashKey;
  // A previous key without a row is either that of 0.1.0, which kept none, or the next one, given ahead of its turn.
  if (await hasSealedAnything(tx, previous)) return previous.firstHashKey;
  return kept ?? ((await hasSealedAnything(tx, current)) ? current : previous).firstHashKey;
}

/** Finds the key of the keyed hashes, and leaves it sealed under the current key for the next start. */
export function openCipher(
  { encryptionKey, encryptionKeyPrevious }: Config,
  database: Database,
  log: Log,
): Promise<Cipher> {
  const current = new EncryptionKey(encryptionKey);
  const differs = encryptionKeyPrevious !== undefined && encryptionKeyPrevious !== encryptionKey;
  const previous = differs ? new EncryptionKey(encryptionKeyPrevious) : undefined;
  return database.transaction(async (tx) => {
    await lockUntilCommit(tx, PURPOSE);
    const known = await rows<HashKeyRow>(tx, KNOWN);
    const hashKey = await findHashKey(tx, known, current, previous);
    if (known.length > 0 && !known.some((row) => unseal(current, row) ?? unseal(previous, row))) {
      log.warn('ENCRYPTION_KEY is not the one that this database uses. Give that one as ENCRYPTION_KEY_PREVIOUS.');
    }
    // Not for a retired key alone: its row is old, and would then pass a wrong hash key on.
    const isRetired = known.some((row) => row.fingerprint === current.fingerprint && !row.sealed);
    const isKept = known.some((row) => unseal(current, row)?.equals(hashKey));
    if (!isKept && !(isRetired && !known.some((row) => unseal(previous, row)))) {
      await tx.query(KEEP, [current.fingerprint, current.seal(PURPOSE, hashKey.toString('hex'))]);
    }
    return new Cipher(current, previous, hashKey);
  });
}

/** The key no longer opens the hash key. */
export async function retire(tx: Transaction, key: EncryptionKey): Promise<void> {
  await tx.query(KEEP, [key.fingerprint, null]);
}

/** Whether the database has never used `previous`, while a key from before `current` is not retired. */
export async function isStranger(tx: Transaction, previous: EncryptionKey, current: EncryptionKey): Promise<boolean> {
  const known = await rows<HashKeyRow>(tx, KNOWN);
  const oldest = known.find(({ sealed }) => sealed);
  return oldest?.fingerprint !== current.fingerprint && !known.some((row) => row.fingerprint === previous.fingerprint);
}
