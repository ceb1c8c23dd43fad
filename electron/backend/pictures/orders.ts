import { z } from 'zod';

export type PictureSource =
  | { subject: 'mesh'; caseText: string; projectFolder: string }
  /**
   * The version tells a run from the same run at another stage. Its 3D walls take seconds, so they have a
   * thread of their own, and no slice waits for them.
   */
  | { subject: 'result' | 'walls'; runFolder: string; version?: string }
  /** One thread has all geometry, so that a file is read once however its case is edited. */
  | { subject: 'files'; projectFolder: string };

const pointSchema = z.array(z.number()).min(1).max(3);
export const planeSchema = z.object({ axis: z.int().min(0).max(2), position: z.number() });

const moment = z.object({
  frame: z.union([z.int().min(0), z.literal(['last', 'live'])]).optional(),
});
const drawn = moment.extend({ fields: z.array(z.string()).readonly().optional() });

export const viewSchema = z.discriminatedUnion('part', [
  drawn.extend({
    part: z.literal('fluid'),
    plane: planeSchema.optional(),
    within: z.object({ min: pointSchema, max: pointSchema }).optional(),
    pixel: z.number().positive().optional(),
  }),
  drawn.extend({ part: z.literal('vortices'), share: z.number().positive().max(1) }),
  drawn.extend({ part: z.literal('iso'), quantity: z.string(), level: z.number() }),
  drawn.extend({ part: z.literal('wall') }),
  drawn.extend({ part: z.literal('streamlines') }),
  drawn.extend({ part: z.literal('none') }),
  moment.extend({ part: z.literal('loads'), plane: planeSchema.optional() }),
  moment.extend({ part: z.literal('probe'), point: pointSchema }),
  moment.extend({ part: z.literal('line'), from: pointSchema, to: pointSchema }),
  moment.extend({ part: z.literal('snapshots') }),
]);

/** A picture, or numbers read from a result. */
export type View = z.infer<typeof viewSchema>;

const READINGS = ['loads', 'probe', 'line', 'snapshots'] as const;
export type Reading = Extract<View, { part: (typeof READINGS)[number] }>;
export const isReading = (view: View): view is Reading =>
  READINGS.some((part) => part === view.part);

/** The report on a file of the project, or the bodies of a case. */
export type FileOrder = { path: string } | { caseText: string };
export type Order = View | FileOrder;
