import { z } from 'zod';
import { InputError } from '../../../solver/index.ts';
import { streamFacts } from '../../../solver/run/stream-facts.ts';
import { parseProjectCase } from '../case-check.ts';
import { Surveyor } from '../set-up/surveyor.ts';
import { createRouter, procedure } from './trpc.ts';

const surveyor = new Surveyor();

/** They change nothing, but a case is too long for the address of a query. */
export const setUpCalls = createRouter({
  stream: procedure
    .input(z.object({ text: z.string(), length: z.number().positive().optional() }))
    .mutation(({ ctx, input }) => {
      try {
        return streamFacts(parseProjectCase(input.text, ctx.project.folder), input.length);
      } catch (error) {
        if (error instanceof InputError) return undefined;
        throw error;
      }
    }),

  survey: procedure
    .input(z.object({ text: z.string(), withCells: z.boolean().default(false) }))
    .mutation(({ ctx, input }) => surveyor.survey({ ...input, projectFolder: ctx.project.folder })),
});
