import { isRecord } from '../common/index.js';
import type { SourceRow, SourceRows } from './columns.js';
import { concernIn } from './concerns.js';
import type { Context } from './entry.js';
import { ImportedUser } from './imported-user.js';
import type { ImportReportView } from './imports.dto.js';
import { readUser } from './read-user.js';
import { protectionsIn, RefusedProtections } from './refused-protections.js';
import { Repeats } from './repeats.js';
import type { Survey } from './survey.js';
import { entryOf } from './systems/index.js';
import { GatheredTeams } from './teams/gathered-teams.js';
import { Warnings } from './warnings.js';

/** The second pass over a source. It yields the users to store, and notes every other row in the report. */
export class Reading {
  readonly warnings = new Warnings();
  readonly gatheredTeams = new GatheredTeams();
  readonly refusedProtections = new RefusedProtections();
  private readonly repeats = new Repeats();

  constructor(
    private readonly report: ImportReportView,
    private readonly context: Context,
    private readonly doubtful: Survey['doubtful'],
  ) {}

  async *batchesOf(source: SourceRows, size: number): AsyncGenerator<ImportedUser[]> {
    const batch: ImportedUser[] = [];
    for await (const row of source) {
      const user = this.read(row);
      if (user && this.admits(user) && batch.push(user) === size) yield batch.splice(0);
    }
    if (batch.length > 0) yield batch;
  }

  private read({ row, cells, fault }: SourceRow): ImportedUser | undefined {
    const entry = isRecord(cells) ? entryOf(cells, this.context) : undefined;
    if (entry?.isUser === false) {
      for (const warning of entry.warnings) this.warnings.add(row, warning);
      return undefined;
    }
    this.report.rows++;
    for (const { header, value } of entry?.cells.values() ?? []) {
      const doubt = this.doubtful.get(header);
      if (doubt && concernIn(header, value)) entry?.warnings.push(doubt);
    }
    const read = entry
      ? readUser(row, entry, this.context)
      : { row, email: null, message: fault ?? 'A user must be an object with an email.' };
    if (read instanceof ImportedUser) return read;
    this.report.problems.push(read);
    if (entry) this.refusedProtections.add(read, protectionsIn(entry, this.context.now));
    return undefined;
  }

  private admits(user: ImportedUser): boolean {
    const onlyJoins = this.repeats.onlyJoins(user);
    const message = this.gatheredTeams.conflictOf(user) ?? (onlyJoins ? undefined : this.repeats.check(user));
    if (message) {
      const problem = { row: user.row, email: user.email, message };
      this.report.problems.push(problem);
      this.refusedProtections.add(problem, user);
    } else if (onlyJoins) {
      this.report.existing++;
      this.gatheredTeams.add(user);
    }
    return !message && !onlyJoins;
  }
}
