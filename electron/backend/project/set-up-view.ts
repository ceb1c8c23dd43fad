import { z } from 'zod';

export const setUpViewSchema = z.object({
  /** The chosen node of the tree. `bodies` is the one that `body` numbers. */
  subject: z
    .enum(['geometry', 'bodies', 'flow', 'domain', 'mesh', 'method', 'outputs'])
    .default('bodies'),
  body: z.int().min(0).default(0),
  showsCaseFile: z.boolean().default(false),
});
