import { z } from 'zod';
import { savedStateSchema } from '../project/saved-views.ts';
import { caseProcedure } from './case-calls.ts';
import { createRouter } from './trpc.ts';

const LONGEST_NAME = 80;

/** The saved views of a case. */
export const viewCalls = createRouter({
  list: caseProcedure.query(({ ctx, input }) => ctx.project.savedViews.list(input.caseId)),

  save: caseProcedure
    .input(z.object({ name: z.string().trim().min(1).max(LONGEST_NAME), state: savedStateSchema }))
    .mutation(({ ctx, input }) => ctx.project.savedViews.save(input.caseId, input)),

  remove: caseProcedure
    .input(z.object({ id: z.int() }))
    .mutation(({ ctx, input }) => ctx.project.savedViews.remove(input.caseId, input.id)),
});
