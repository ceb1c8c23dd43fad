import { z } from 'zod';

export const studyViewSchema = z.object({
  studyId: z.int().optional(),
  /** The runs that are shown side by side, once the user has chosen. */
  compared: z.array(z.int()).optional(),
  plots: z.enum(['walls', 'forces', 'residual']).default('walls'),
});
