import { figureText, referenceNote, shownQuantities } from '../display/sweep-table.ts';
import { valueText } from '../display/sweep.ts';
import type { SolvedSweep } from '../run/sweep.ts';
import { printable } from './report.ts';

const DIGITS = 5;

function aligned(rows: string[][]): string[] {
  const widths = rows[0].map((_, k) => Math.max(...rows.map((cells) => cells[k].length)));
  return rows.map((cells) => cells.map((cell, k) => cell.padStart(widths[k])).join('  '));
}

/** Such as `1-4, 7`. */
function spans(numbers: number[]): string {
  const firsts = numbers.filter((number, i) => numbers[i - 1] !== number - 1);
  const lasts = numbers.filter((number, i) => numbers[i + 1] !== number + 1);
  return firsts.map((first, i) => (first === lasts[i] ? first : `${first}-${lasts[i]}`)).join(', ');
}

/** Each thing that was said of any point, once, with the numbers of those points. */
function remarks({ points }: SolvedSweep): string[] {
  const said = points.flatMap(({ fault, summary }, i) =>
    (fault ? [fault] : (summary?.warnings ?? [])).map((text) => ({ text, number: i + 1 })),
  );
  return [...Map.groupBy(said, ({ text }) => text)].map(([text, of]) => {
    const which = of.length === 1 ? 'Point' : 'Points';
    return `${which} ${spans(of.map(({ number }) => number))}: ${text}`;
  });
}

export function sweepText(sweep: SolvedSweep, folder: string): string {
  const columns = shownQuantities(sweep);

  const table = aligned([
    [
      'Point',
      ...sweep.variations.map(({ key }) => key),
      'Status',
      ...columns.map(({ label }) => label),
    ],
    ...sweep.points.map(({ values, status, summary }, i) => [
      String(i + 1),
      ...values.map(valueText),
      status,
      ...columns.map((quantity) => figureText(quantity, summary, DIGITS).replaceAll('\u2212', '-')),
    ]),
  ]);
  const notes = [
    referenceNote(sweep) ?? [],
    remarks(sweep),
    `The table, plots and runs are in ${folder}`,
  ].flat();
  return [...table, '', ...notes].map((line) => printable(line).trimEnd()).join('\n');
}
