import { TRPCError } from '@trpc/server';
import { z } from 'zod';
import type { Study } from '../project/studies.ts';
import { planStudy, requestSchema, type StudyFault } from '../studies/plan.ts';
import { runInputs } from '../studies/run-inputs.ts';
import { caseProcedure } from './case-calls.ts';
import { createRouter, procedure } from './trpc.ts';

/** A study as the page has it. */
export type ListedStudy = Omit<Study, 'text' | 'kinds'> & {
  /** Whether its case has been edited since it began. */
  isOutdated: boolean;
};

const requestProcedure = caseProcedure.input(requestSchema);

const studyProcedure = procedure
  .input(z.object({ studyId: z.int() }))
  .use(({ ctx, input, next }) => {
    const study = ctx.project.studies.find(input.studyId);
    if (!study) throw new TRPCError({ code: 'NOT_FOUND', message: 'That study has been deleted.' });
    return next({ ctx: { study } });
  });

export const studyCalls = createRouter({
  list: procedure.query(({ ctx: { project } }) =>
    project.studies.list().map(({ id, caseId, text, state, variations, runIds }): ListedStudy => ({
      id,
      caseId,
      state,
      variations,
      runIds,
      isOutdated: text !== project.cases.find(caseId)?.text,
    })),
  ),

  /** Changes nothing, but a long list of values would not fit in the address of a query. */
  check: requestProcedure.mutation(({ ctx, input, signal }) =>
    planStudy(ctx.stored.text, input, ctx.project.folder, signal),
  ),

  /** Gives the id of the study, which has begun, or what is wrong with it. */
  add: requestProcedure.mutation(
    async ({ ctx, input }): Promise<{ studyId?: number; fault?: StudyFault }> => {
      const { project, stored, studies } = ctx;
      const { plan, fault } = await planStudy(stored.text, input, project.folder);
      if (fault) return { fault };
      const study = project.studies.find(project.studies.add(stored.id, stored.text, plan));
      if (study) studies.start(study);
      return { studyId: study?.id };
    },
  ),

  start: studyProcedure.mutation(({ ctx }) => ctx.studies.start(ctx.study)),

  stop: studyProcedure.mutation(({ ctx }) => ctx.studies.stop(ctx.study)),

  /** Takes its runs with it, and gives their ids for `restore`. */
  remove: studyProcedure.mutation(async ({ ctx: { project, queue, studies, study } }) => {
    studies.stop(study);
    project.studies.remove(study.id);
    const runIds = Object.values(study.runIds).flatMap((id) =>
      id && project.runs.find(id) ? id : [],
    );
    await queue.remove(runIds);
    return runIds;
  }),

  restore: procedure
    .input(z.object({ studyId: z.int(), runIds: z.array(z.int()) }))
    .mutation(({ ctx: { project, queue }, input }) => {
      project.studies.restore(input.studyId);
      queue.restore(input.runIds);
    }),

  inputs: procedure
    .input(z.object({ runId: z.int() }))
    .query(({ ctx, input }) => runInputs(ctx.project, input.runId)),
});
