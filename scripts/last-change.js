import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** When a file, or any source below a folder, last changed; 0 where there is none. */
export function lastChange(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  const entries = readdirSync(path).filter((name) => name !== 'node_modules' && name !== 'dist');
  return Math.max(stats.mtimeMs, ...entries.map((name) => lastChange(join(path, name))));
}
