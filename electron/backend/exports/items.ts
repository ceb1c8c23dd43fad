import { z } from 'zod';

export const wishSchema = z.object({
  item: z.enum(['report', 'history', 'surface', 'forces', 'volume', 'wall', 'slice', 'series']),
  /** Of the slice, and of the snapshot, that are on the screen. */
  plane: z.object({ axis: z.int().min(0).max(2), position: z.number() }).optional(),
  time: z.number().optional(),
});

/** What the window asks for. */
export type Wish = z.infer<typeof wishSchema>;

export interface Recipe {
  /** Of `cutwater export`. */
  flags: string[];
  /** The one that the user gets. With none, they get a zip of all. */
  file?: string;
}

export function recipeOf({ item, plane, time }: Wish): Recipe {
  const slice = plane ? [`--slice=${'xyz'[plane.axis]}=${plane.position}`] : [];
  const moment = time === undefined ? [] : [`--time=${time}`];
  // The window shows the flow with its mirror images, so its files have them too.
  const flow = (kind: string): string[] => [`--only=${kind}`, '--mirror', ...moment];
  switch (item) {
    case 'report':
      return { flags: ['--report'], file: 'report.html' };
    case 'volume':
      return { flags: flow('volume'), file: 'volume.vtu' };
    case 'wall':
      return { flags: flow('wall'), file: 'wall.vtp' };
    case 'slice':
      return { flags: [...flow('cuts'), ...slice], file: 'slice-1.vtp' };
    case 'series':
      return { flags: ['--only=series', '--mirror', ...slice] };
    default:
      return { flags: ['--only=tables'], file: `${item}.csv` };
  }
}
