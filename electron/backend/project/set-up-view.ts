import { z } from 'zod';

export const setUpViewSchema = z.object({
  subject: z.enum(['bodies', 'mesh']).default('mesh'),
  /** The one that is picked, by its number. */
  body: z.int().min(0).default(0),
});
