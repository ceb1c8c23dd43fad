import { z } from 'zod';

export const studyViewSchema = z.object({
  studyId: z.int().optional(),
  /** The runs that are shown side by side. */
  compared: z.array(z.int()).default([]),
});
