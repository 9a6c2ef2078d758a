import { Injectable } from '@nestjs/common';
import { formatNumber, type CreditNotice } from '../common/index.js';
import { Links } from '../http/index.js';
import { Database, defineJob, Events, Jobs, rows, type Transaction } from '../database/index.js';
import { defineMail, Mailer, type MailContent } from '../mail/index.js';
import { Catalog } from '../plans/index.js';
import { Committer } from './engine/queue/committer.js';
import { resetSentence } from './engine/refusals.js';

interface NoticeMail extends CreditNotice {
  orgName: string;
  meterName: string;
  unit: string;
  /** Such as "Credits reset on April 15." */
  resets: string | undefined;
  /** Use goes on as overage. */
  goesOn: boolean;
  url: string;
}

function noticeContent(
  subject: string,
  { orgName, used, total, remaining, unit, resets, goesOn, url }: NoticeMail,
): MailContent {
  return {
    subject,
    paragraphs: [
      `${orgName} has used ${formatNumber(used)} of the ${formatNumber(total)} ${unit} in its plan.`,
      remaining > 0 || used < total
        ? `What it can still spend, with packs and grants: ${formatNumber(remaining)}.`
        : `Further use ${goesOn ? 'counts as overage' : 'is refused'}.`,
      ...(resets ? [resets] : []),
    ],
    action: { label: 'Get more', url },
    footer: 'You get this mail as an owner or an admin, at most once a period.',
  };
}

const lowMail = defineMail('credits-low', (data: NoticeMail) =>
  noticeContent(`${data.orgName} is running low on ${data.meterName}`, data),
);
const exhaustedMail = defineMail('credits-exhausted', (data: NoticeMail) =>
  noticeContent(`${data.orgName} has used up its ${data.meterName}`, data),
);

const SEND_NOTICE = defineJob<CreditNotice>('credits:notice');

const RECIPIENTS = `
  select u.email, o.name, o.slug from plangate.memberships m
  join plangate.users u on u.id = m.user_id join plangate.organizations o on o.id = m.org_id
  where m.org_id = $1 and m.role in ('owner', 'admin') and u.disabled_at is null`;

export function noticeRecipients(
  tx: Transaction,
  orgId: string,
): Promise<{ email: string; name: string; slug: string }[]> {
  return rows(tx, RECIPIENTS, [orgId]);
}

/** Mails owners and admins at 80% and 100%. A job writes the mails, so that no balance is locked while it does. */
@Injectable()
export class CreditNotices {
  constructor(
    private readonly database: Database,
    private readonly catalog: Catalog,
    private readonly mailer: Mailer,
    private readonly links: Links,
    private readonly committer: Committer,
    events: Events,
    jobs: Jobs,
  ) {
    events.during('credits.low', async (tx, notice) => {
      // A spend that passes both marks gets one mail.
      if (notice.used < notice.total) await jobs.enqueue(tx, SEND_NOTICE, notice);
    });
    events.during('credits.exhausted', (tx, notice) => jobs.enqueue(tx, SEND_NOTICE, notice));
    jobs.handle(SEND_NOTICE, (notice) => this.send(notice));
  }

  private async send(notice: CreditNotice): Promise<void> {
    const meter = this.catalog.meters.get(notice.meter);
    if (!meter) return;
    const template = notice.used < notice.total ? lowMail : exhaustedMail;
    const resets = resetSentence(meter, notice.resetDate === null ? null : Date.parse(notice.resetDate));
    const hasPacks = [...this.catalog.packs.values()].some((pack) => pack.meter === meter);
    const [purse] = await this.committer.purses(notice.orgId, [meter]);
    const goesOn = purse?.goesOn ?? false;
    await this.database.transaction(async (tx) => {
      for (const to of await noticeRecipients(tx, notice.orgId)) {
        const url = hasPacks ? this.links.buyCredits(to.slug) : this.links.upgrade(to.slug, null);
        const words = { orgName: to.name, meterName: meter.name, unit: meter.unit, resets, goesOn, url };
        await this.mailer.send(tx, template, to.email, { ...notice, ...words });
      }
    });
  }
}
