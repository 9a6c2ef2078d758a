import { sum } from '../../common/index.js';
import { commandConfigFromEnv } from '../../config/index.js';
import { checkStripe, describeStep, type CheckReport } from '../../stripe-check/index.js';
import type { Command } from '../cli/command.js';
import { printable } from '../cli/output.js';

function verdictOf({ passed, simulated, steps }: CheckReport, interrupted: boolean): string {
  const compared = sum(steps, (step) => step.compared);
  const differences = steps.flatMap((step) => step.differences).length;
  const outcome = passed ? 'The check passed.' : interrupted ? 'The check was interrupted.' : 'The check failed.';
  const caveat = 'STRIPE_SECRET_KEY is not set, so this was the simulator, and it proves nothing about Stripe.';
  return [`${outcome} Comparisons: ${compared}. Differences: ${differences}.`, ...(simulated ? [caveat] : [])].join(
    '\n',
  );
}

export const command: Command = {
  async run() {
    const interruption = new AbortController();
    const interrupt = (): void => {
      console.error('Stopping, and cleaning up.');
      interruption.abort();
    };
    const signals = ['SIGINT', 'SIGTERM'];
    for (const name of signals) process.once(name, interrupt);
    try {
      const { signal } = interruption;
      const report = await checkStripe(commandConfigFromEnv(), {
        signal,
        onStep: (step) => console.error(printable(describeStep(step))),
      });
      return { data: report, text: verdictOf(report, signal.aborted), failed: !report.passed };
    } finally {
      for (const name of signals) process.off(name, interrupt);
    }
  },
};
