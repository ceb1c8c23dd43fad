import type { Wish } from '../../electron/backend/exports/items.ts';
import type { Run } from '../../electron/backend/project/runs.ts';

export interface Choice {
  item: Wish['item'] | 'picture';
  label: string;
  format: string;
  /** Of the file's name, where it is not the format. */
  ending?: string;
}

export const reportChoice: Choice = { item: 'report', label: 'Report', format: 'HTML' };

/** A picture, tables, and files for ParaView. */
const GROUPS: Choice[][] = [
  [{ item: 'picture', label: 'Picture', format: 'PNG' }],
  [
    { item: 'forces', label: 'Forces', format: 'CSV' },
    { item: 'history', label: 'History', format: 'CSV' },
    { item: 'surface', label: 'Surface loads', format: 'CSV' },
  ],
  [
    { item: 'volume', label: 'Flow field', format: 'VTU' },
    { item: 'wall', label: 'Wall', format: 'VTP' },
    { item: 'slice', label: 'Slice', format: 'VTP' },
    { item: 'series', label: 'Time series', format: 'PVD', ending: 'zip' },
  ],
];

const SCALAR_LABELS: Record<string, string> = { surface: 'Wall values', volume: 'Scalar field' };

/** What can be had of a run that has ended, and of what the screen shows of it. */
export function choicesFor(
  { summary, conditions }: Run,
  screen: Record<'picture' | 'slice', boolean>,
): Choice[][] {
  const hasWalls = Boolean(summary?.mesh.wettedArea || summary?.forces);
  const has: Partial<Record<Choice['item'], boolean>> = {
    ...screen,
    forces: summary?.forces !== undefined,
    surface: hasWalls && summary?.failure?.step !== 0,
    wall: hasWalls,
    series: conditions.mode === 'unsteady',
  };
  const labels = conditions.diffusivity === undefined ? {} : SCALAR_LABELS;
  const named = (choice: Choice): Choice => ({
    ...choice,
    label: labels[choice.item] ?? choice.label,
  });
  return GROUPS.map((group) => group.filter(({ item }) => has[item] ?? true).map(named)).filter(
    (group) => group.length > 0,
  );
}
