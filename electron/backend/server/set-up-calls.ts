import { z } from 'zod';
import { Surveyor } from '../set-up/surveyor.ts';
import { createRouter, procedure } from './trpc.ts';

const surveyor = new Surveyor();

export const setUpCalls = createRouter({
  /** It changes nothing, but a case is too long for the address of a query. */
  survey: procedure
    .input(z.object({ text: z.string(), withCells: z.boolean().default(false) }))
    .mutation(({ ctx, input }) => surveyor.survey({ ...input, projectFolder: ctx.project.folder })),
});
