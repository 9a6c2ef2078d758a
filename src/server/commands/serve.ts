import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { destination } from 'pino';
import { Log, SetupError } from '../../common/index.js';
import { Config, serverConfigFromEnv } from '../../config/index.js';
import { Links } from '../../http/index.js';
import { whereToGo } from '../../local/index.js';
import { FirstOperator } from '../../operators/index.js';
import type { Command } from '../cli/command.js';
import { createServer } from '../create-server.js';
import { DRAIN_MS } from '../http/drain.js';

// Within the 30 seconds that Kubernetes grants before it kills.
const LONGEST_STOP_MS = DRAIN_MS + 8000;

export const command: Command = {
  options: {
    port: { value: 'N', description: 'Listen on this port, in place of PORT' },
    host: { value: 'ADDRESS', description: 'Listen on this address, in place of HOST' },
  },

  async run({ options, json }) {
    const parent = process.ppid;
    // Where memory is plentiful, V8 lets garbage grow to three times the live heap before it collects.
    setFlagsFromString('--heap-growing-percent=50');
    // Under load many lines share one write, and a stalled reader costs lines rather than memory or requests.
    const logDestination = destination({ sync: false, maxLength: 16 * 1024 * 1024 });
    const app = await createServer({ ...serverConfigFromEnv(), ...options, logDestination });
    const [config, log] = [app.get(Config), app.get(Log)];
    const stopRequest = nextStopRequest(parent);

    const guides = !config.production && !json;
    const claimLink = guides ? await app.get(FirstOperator).link() : undefined;

    try {
      await app.listen(config.port, config.host);
    } catch (error) {
      await app.close();
      throw explainListenFailure(error as NodeJS.ErrnoException, config);
    }
    log.info({ host: config.host, port: config.port, url: config.publicUrl }, 'listening');
    if (guides) logDestination.write(welcome(config, app.get(Links), claimLink));

    log.info({ reason: await stopRequest }, 'stopping');
    const stopped = await Promise.race([app.close().then(() => true), sleep(LONGEST_STOP_MS, false, { ref: false })]);
    if (!stopped) throw new Error('Plangate did not stop in time; background work was cut off.');
    log.info('stopped');
    return undefined;
  },
};

function nextStopRequest(parent: number): Promise<string> {
  return new Promise((resolve) => {
    // The listeners stay: under npm one Ctrl-C arrives twice, and the second must not end the drain.
    process.on('SIGINT', resolve).on('SIGTERM', resolve);
    // npm hands a signal only to its shell, which may die of it and leave the server holding the port.
    if (['npx', 'start'].includes(process.env.npm_lifecycle_event ?? '')) {
      setInterval(() => process.ppid !== parent && resolve('npm has ended'), 200).unref();
    }
  });
}

function explainListenFailure(error: NodeJS.ErrnoException, { host, port }: Config): Error {
  const badHost = 'HOST is not an address of this machine. Use 127.0.0.1, or 0.0.0.0 for every interface.';
  const fixes: Record<string, string> = {
    EADDRINUSE: 'The port is in use. Stop the program that has it, or set PORT to another.',
    EACCES: 'This user may not open the port. Set PORT to one above 1023.',
    EADDRNOTAVAIL: badHost,
    ENOTFOUND: badHost,
    EAI_AGAIN: badHost,
  };
  const fix = fixes[error.code ?? ''];
  return fix ? new SetupError(`Plangate cannot listen on ${host}:${port}:`, [fix]) : error;
}

function welcome(config: Config, links: Links, claimLink?: string): string {
  const claim = claimLink ? `To become the first operator, open ${claimLink}\n\n` : '';
  return `\n${whereToGo(config, links, { 'API docs': `${config.publicUrl}/docs` })}\n\n${claim}`;
}
