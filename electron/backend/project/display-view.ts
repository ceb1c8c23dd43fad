import { z } from 'zod';
import { colourMaps, type MapName } from '../../../solver/display/colour-maps.ts';

const isOff = z.boolean().default(false);

/** How results are shown. */
export const displaySchema = z.object({
  subject: z.enum(['result', 'surface']).default('result'),
  /** By default, the one that suits the run. */
  field: z.string().optional(),
  /** What is plotted along the walls, and in 3D painted on them. */
  load: z.string().default('cp'),
  /** By field, where it is not the usual one. */
  maps: z.record(z.string(), z.enum(Object.keys(colourMaps) as MapName[])).default(() => ({})),
  /** Those that are locked, and the levels of iso-surfaces: by case and field, as `3 pressure`. */
  ranges: z.record(z.string(), z.tuple([z.number(), z.number()])).default(() => ({})),
  levels: z.record(z.string(), z.number()).default(() => ({})),
  showsEdges: isOff,
  showsContours: isOff,
  contourCount: z.int().min(2).max(100).default(16),
  showsStreamlines: isOff,
  showsVectors: isOff,
  showsSlice: z.boolean().default(true),
  /** How far a slice reaches. */
  extent: z.enum(['near', 'wake', 'domain']).default('near'),
  /** In 3D: streamlines through space, beside those within the slice. */
  showsRakes: isOff,
  showsIso: isOff,
  isoField: z.string().default('qCriterion'),
  /** Of the peak of the Q-criterion, where no level is given for it. */
  vortexShare: z.number().positive().max(1).default(0.03),
});

export type Display = z.infer<typeof displaySchema>;
