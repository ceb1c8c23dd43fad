import { ERROR_SCOPE } from '../display/error-bars.ts';
import { formatCount, formatLength, formatNumber } from '../display/format.ts';
import type { Summary } from '../io/summary.ts';

export interface Verdict {
  label: string;
  /** Whether the run came to the end that was asked of it. */
  isFinal: boolean;
  text: string;
}

export const isInSi = ({ flow }: Summary): boolean => flow?.speed !== undefined;

export const timeText = (time: number, summary: Summary): string =>
  formatLength(time) + (isInSi(summary) ? ' s' : '');

/** How a run ended, and what that means for its figures. */
export function verdictOf(summary: Summary): Verdict {
  const { status, time, averaging, forces } = summary;
  const steps = `${formatCount(summary.steps)} ${summary.steps === 1 ? 'step' : 'steps'}`;
  const residual = `${formatNumber(summary.residual, 2)} of its largest value`;
  const reached = time === undefined ? steps : `${steps}, at time ${timeText(time, summary)}`;
  const means =
    averaging && forces
      ? ` Forces are means from time ${timeText(averaging.from, summary)} to ${timeText(averaging.to, summary)}.`
      : '';
  const scope = summary.error ? ` ${ERROR_SCOPE}` : '';
  const words: Record<Summary['status'], [label: string, text: string]> = {
    converged: ['Converged', `In ${steps} the residual fell to ${residual}.${scope}`],
    finished: ['Finished', `The run ended after ${reached}.${means}`],
    stopped: [
      'Stopped early',
      `The run was stopped after ${reached}. Its results are not final.${means}`,
    ],
    'not-converged': [
      'Not converged',
      `After ${steps} the residual was still ${residual}. Do not rely on these results.`,
    ],
    diverged: [
      'Diverged',
      'The run broke down, and gives no forces. Any flow shown here is its last sound state, and no result.',
    ],
  };
  const [label, text] = words[status];
  return { label, text, isFinal: status === 'converged' || status === 'finished' };
}
