import { z } from 'zod';

/** How results are shown. */
export const displaySchema = z.object({
  subject: z.enum(['result', 'surface']).default('result'),
  field: z.string().default('pressure'),
  /** What is plotted along the walls, and in 3D painted on them. */
  load: z.string().default('cp'),
  showsEdges: z.boolean().default(false),
  showsSlice: z.boolean().default(true),
  showsVortices: z.boolean().default(false),
  showsStreamlines: z.boolean().default(false),
});
