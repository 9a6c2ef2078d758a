import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { measureConsole } from './console.js';
import { measureFloods } from './flood.js';
import { measureLogIn } from './log-in.js';
import { populate } from './population.js';
import { Targets } from './report.js';
import { query, Rig } from './rig.js';
import { measureSoak } from './soak.js';
import { auditLedger, measureThroughput } from './throughput.js';

const PARTS = ['throughput', 'scale', 'login', 'flood', 'soak', 'console'];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rows: { type: 'string' },
    users: { type: 'string', default: '100000' },
    rounds: { type: 'string', default: '5' },
    seconds: { type: 'string', default: '2' },
    'shared-buffers': { type: 'string' },
    'soak-minutes': { type: 'string', default: '1' },
  },
});
if (positionals.some((part) => !PARTS.includes(part))) throw new Error(`The parts are: ${PARTS.join(', ')}.`);
const usual = values.rows === undefined ? PARTS.filter((part) => part !== 'scale') : ['throughput'];
const wants = (part: string): boolean => (positionals.length > 0 ? positionals : usual).includes(part);

const rig = new Rig();
const targets = new Targets();
process.once('SIGINT', () => void rig.close().finally(() => process.exit(130)));
try {
  await rig.open(values['shared-buffers']);
  const [postgres] = await query<Record<string, string>>(
    rig.adminUrl,
    "select current_setting('server_version') as version, current_setting('shared_buffers') as buffers, current_setting('fsync') as fsync, current_setting('synchronous_commit') as commit",
  );
  console.log(
    `${cpus().length} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}.`,
  );
  console.log(
    `PostgreSQL ${postgres?.version}, shared_buffers ${postgres?.buffers}, fsync ${postgres?.fsync}, synchronous_commit ${postgres?.commit}.`,
  );

  if (wants('console')) await measureConsole(rig, Number(values.users), targets);
  if (PARTS.some((part) => part !== 'console' && wants(part))) {
    const population = await populate(rig, Number(values.users));
    const larger = wants('scale') ? await populate(rig, 10 * Number(values.users)) : undefined;
    const setting = { rig, population, targets, rounds: Number(values.rounds), seconds: Number(values.seconds) };
    if (wants('throughput') || larger) await measureThroughput(setting, new RegExp(values.rows ?? ''), larger);
    if (wants('login')) await measureLogIn(setting);
    if (wants('flood')) await measureFloods(setting);
    if (wants('soak')) await measureSoak(setting, Number(values['soak-minutes']));
    for (const audited of larger ? [population, larger] : [population]) await auditLedger(audited, targets);
  }
  targets.print();
  process.exitCode = targets.allMet ? 0 : 1;
} finally {
  await rig.close();
}
