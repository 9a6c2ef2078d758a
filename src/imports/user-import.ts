import { Injectable } from '@nestjs/common';
import { StripeCustomers, type Adoption } from '../billing/index.js';
import { Clock } from '../common/index.js';
import { Database, lockUntilCommit, type Transaction } from '../database/index.js';
import { planBatch, type BatchPlan } from './batch-plan.js';
import type { SourceRows } from './columns.js';
import type { ImportedUser } from './imported-user.js';
import { ImportReportView, type ImportOptions } from './imports.dto.js';
import { Issuers } from './issuers.js';
import { ChangedMeanwhile, NewAccounts } from './new-accounts.js';
import { NewOrganizations } from './new-organizations.js';
import { Reading } from './reading.js';
import { LEFT_UNPROTECTED } from './refused-protections.js';
import type { Survey } from './survey.js';
import type { Team } from './teams/gathered-teams.js';
import { planTeams, type TeamPlan } from './teams/team-plan.js';

const BATCH_SIZE = 500;
const MOST_ATTEMPTS = 10;

const NOT_KNOWN_TO_BE_VERIFIED =
  'These rows do not say whether the address is verified, so a first magic link would remove the password. If they are, import again with --assume-verified.';

/** A sign-up or a Checkout got between the plan and the write: a unique violation, or a deadlock. */
function lostRace(error: unknown): boolean {
  const code = error instanceof Error && 'code' in error ? error.code : undefined;
  return error instanceof ChangedMeanwhile || code === '23505' || code === '40P01';
}

function tally(report: ImportReportView, { fresh, existing, completions, adoptions, problems }: BatchPlan): void {
  const count = (has: (user: ImportedUser) => unknown): number => fresh.filter(has).length;
  report.imported += fresh.length;
  report.existing += existing.length;
  report.completed += completions.length;
  report.withoutPassword += count(({ passwordHash }) => !passwordHash);
  report.unverified += count(({ emailVerified }) => !emailVerified);
  report.disabled += count(({ disabled }) => disabled);
  report.withTwoFactor += count(({ totpSecret }) => totpSecret);
  report.withProvider += count(({ githubId, googleId }) => githubId ?? googleId);
  report.customersLinked += adoptions.length + count(({ stripeCustomerId }) => stripeCustomerId);
  report.problems.push(...problems);
}

/** Each batch commits by itself, and nothing that exists is replaced, so an import that was cut off can be repeated. */
@Injectable()
export class UserImport {
  constructor(
    private readonly database: Database,
    private readonly accounts: NewAccounts,
    private readonly organizations: NewOrganizations,
    private readonly customers: StripeCustomers,
    private readonly issuers: Issuers,
    private readonly clock: Clock,
  ) {}

  async run(
    source: SourceRows,
    { ignoredColumns, doubtful, related }: Survey,
    options: ImportOptions,
    onProgress?: (rows: number) => void,
  ): Promise<ImportReportView> {
    const report = Object.assign(new ImportReportView(), { dryRun: options.dryRun ?? false, ignoredColumns });
    const reading = new Reading(report, { ...options, related, now: this.clock.now() }, doubtful);
    const { warnings, gatheredTeams, refusedProtections } = reading;
    for await (const users of reading.batchesOf(source, BATCH_SIZE)) {
      if (options.assumeVerified) for (const user of users) user.emailVerified ??= true;
      const plan = await this.inTurn((tx) => this.storeUsers(tx, users, options));
      tally(report, plan);
      for (const problem of plan.problems)
        refusedProtections.add(
          problem,
          users.find(({ row }) => row === problem.row),
        );
      for (const { row, passwordHash, emailVerified, blindSpot } of plan.fresh) {
        if (blindSpot) warnings.add(row, blindSpot);
        if (passwordHash && emailVerified === undefined) warnings.add(row, NOT_KNOWN_TO_BE_VERIFIED);
      }
      for (const user of [...plan.fresh, ...plan.existing].sort((a, b) => a.row - b.row)) {
        for (const warning of user.warnings) warnings.add(user.row, warning);
        gatheredTeams.add(user);
      }
      onProgress?.(report.rows);
    }
    for (const teams of gatheredTeams.batches(BATCH_SIZE)) {
      const plan = await this.inTurn((tx) => this.storeTeams(tx, teams, options));
      report.teams += plan.teams.filter(({ founder }) => founder).length;
      report.customersLinked += plan.teams.filter(({ customerId }) => customerId).length;
      for (const [row, warning] of plan.warnings) warnings.add(row, warning);
    }
    for (const row of await this.database.transaction((tx) => refusedProtections.rowsLeftOpen(tx)))
      warnings.add(row, LEFT_UNPROTECTED);
    report.problems.sort((a, b) => a.row - b.row);
    return Object.assign(report, { warnings: warnings.list() });
  }

  private async storeUsers(tx: Transaction, users: ImportedUser[], options: ImportOptions): Promise<BatchPlan> {
    const plan = await planBatch(tx, users, this.issuers);
    if (options.dryRun) return plan;
    await this.accounts.complete(tx, plan.completions);
    await this.adopt(tx, [...plan.adoptions, ...(await this.accounts.create(tx, plan.fresh, options))]);
    return plan;
  }

  private async storeTeams(tx: Transaction, teams: Team[], options: ImportOptions): Promise<TeamPlan> {
    const plan = await planTeams(tx, teams, options.dryRun);
    if (options.dryRun) return plan;
    const founded = plan.teams.flatMap(({ orgId, team: { name, externalId }, founder }) =>
      founder ? [{ orgId, name, externalId, userId: founder.userId, email: founder.email }] : [],
    );
    await this.organizations.create(tx, founded, options);
    const members = plan.teams.flatMap(({ orgId, joiners, founder }) =>
      joiners.filter((joiner) => joiner !== founder).map(({ userId, role }) => ({ orgId, userId, role })),
    );
    await this.organizations.addMembers(tx, members);
    await this.adopt(
      tx,
      plan.teams.flatMap(({ orgId, customerId }) => (customerId ? [{ orgId, customerId }] : [])),
    );
    return plan;
  }

  private async adopt(tx: Transaction, adoptions: Adoption[]): Promise<void> {
    const [refused] = await this.customers.adopt(tx, adoptions);
    if (refused) throw new ChangedMeanwhile(`${refused.customerId} could not be linked to ${refused.orgId}.`);
  }

  private async inTurn<T>(work: (tx: Transaction) => Promise<T>, attempt = 1): Promise<T> {
    try {
      return await this.database.transaction(async (tx) => {
        await lockUntilCommit(tx, 'user-import');
        return work(tx);
      });
    } catch (error) {
      if (attempt === MOST_ATTEMPTS || !lostRace(error)) throw error;
      return this.inTurn(work, attempt + 1);
    }
  }
}
