import { nameOf } from '../library/digest.ts';
import { viewSchema } from '../project/views.ts';
import { caseCalls } from './case-calls.ts';
import { jobCalls } from './job-calls.ts';
import { runCalls } from './run-calls.ts';
import { setUpCalls } from './set-up-calls.ts';
import { studyCalls } from './study-calls.ts';
import { createRouter, procedure } from './trpc.ts';
import { viewCalls } from './view-calls.ts';

export const router = createRouter({
  project: procedure.query(({ ctx: { project } }) => ({
    name: nameOf(project),
    notes: project.properties.get('notes') ?? '',
    folder: project.folder,
    view: project.views.last(),
  })),
  keepView: procedure
    .input(viewSchema)
    .mutation(({ ctx, input }) => ctx.project.views.keepAsLast(input)),
  cases: caseCalls,
  setUp: setUpCalls,
  runs: runCalls,
  views: viewCalls,
  studies: studyCalls,
  jobs: jobCalls,
});

export type Router = typeof router;
