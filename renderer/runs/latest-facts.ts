import type { HistoryPoint } from '../../electron/backend/project/history.ts';
import type { Progress } from '../../electron/backend/runs/queue.ts';
import type { Conditions } from '../../solver/display/conditions.ts';
import type { Fact } from '../../solver/display/fact.ts';
import { formatBytes, formatCount } from '../../solver/display/format.ts';
import { forceFacts, present, timeUnit } from '../../solver/display/summary-facts.ts';
import type { ForceCoefficients, Summary } from '../../solver/index.ts';

/** What is known of a run that has no summary, in groups. */
export function latestFacts(
  conditions: Conditions,
  row: HistoryPoint | undefined,
  reference: Summary['reference'] | null,
  size: Progress['size'],
): Fact[][] {
  const hasForces = row && row.cd !== null && reference;
  const groups = [
    hasForces ? forceFacts(row as ForceCoefficients, reference, Boolean(conditions.speed)) : [],
    row
      ? [
          ...present([
            ['Time reached', row.time ?? undefined, timeUnit(conditions, reference?.length)],
            ['Residual', row.residual ?? undefined],
          ]),
          { label: 'Steps', value: formatCount(row.step) },
        ]
      : [],
    size
      ? [
          { label: 'Elements', value: formatCount(size.elements) },
          { label: 'Memory', value: `about ${formatBytes(size.memoryBytes)}` },
        ]
      : [],
  ];
  return groups.filter((facts) => facts.length > 0);
}
