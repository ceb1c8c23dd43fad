import { TRPCError } from '@trpc/server';
import { z } from 'zod';
import type { InputIssue } from '../../../solver/index.ts';
import { checkCase, UNNAMED } from '../case-check.ts';
import { adoptExample, listExamples } from '../examples.ts';
import type { StoredCase } from '../project/cases.ts';
import { ProjectError } from '../project/project-error.ts';
import type { Project } from '../project/project.ts';
import { createRouter, procedure } from './trpc.ts';
import { checkedNotes } from './user-text.ts';

export interface CheckedCase extends StoredCase {
  issues: InputIssue[];
  /** Known while it is valid. */
  dimension?: number;
}

function withIssues({ folder }: Project, stored: StoredCase): CheckedCase {
  const check = checkCase(stored.text, folder);
  return check.valid
    ? { ...stored, name: check.name, dimension: check.dimension, issues: [] }
    : { ...stored, issues: check.issues };
}

/** A call about one case, which it finds as `ctx.stored`. */
export const caseProcedure = procedure
  .input(z.object({ caseId: z.int() }))
  .use(({ ctx, input, next }) => {
    const stored = ctx.project.cases.find(input.caseId);
    if (!stored) throw new TRPCError({ code: 'NOT_FOUND', message: 'That case has been deleted.' });
    return next({ ctx: { stored } });
  });

const caseText = z.object({ text: z.string() });

export const caseCalls = createRouter({
  list: procedure.query(({ ctx }) =>
    ctx.project.cases.list().map((stored) => withIssues(ctx.project, stored)),
  ),

  /** `name` serves until the text is valid. */
  add: procedure
    .input(caseText.extend({ name: z.string().default(UNNAMED), notes: z.string().default('') }))
    .mutation(({ ctx: { project }, input }) => {
      const checked = withIssues(project, { ...input, id: 0 });
      const notes = checkedNotes(input.notes);
      return { ...checked, ...project.cases.add(checked.name, checked.text, notes) };
    }),

  addExample: procedure.input(z.object({ name: z.string() })).mutation(async ({ ctx, input }) => {
    const example = listExamples().find(({ name }) => name === input.name);
    if (!example) throw new TRPCError({ code: 'NOT_FOUND', message: 'There is no such example.' });
    const text = await adoptExample(example, ctx.project.folder);
    return withIssues(ctx.project, ctx.project.cases.add(example.name, text));
  }),

  /** Keeps invalid text too: it is somebody's work in progress. */
  save: caseProcedure.input(caseText).mutation(({ ctx, input: { text } }) => {
    const checked = withIssues(ctx.project, { ...ctx.stored, text });
    ctx.project.cases.update(checked);
    return checked;
  }),

  keepNotes: caseProcedure
    .input(z.object({ notes: z.string() }))
    .mutation(({ ctx, input }) =>
      ctx.project.cases.update({ ...ctx.stored, notes: checkedNotes(input.notes) }),
    ),

  /** Final once the project has been closed. */
  remove: caseProcedure.mutation(({ ctx: { project, queue, stored } }) => {
    project.cases.remove(stored.id);
    for (const run of project.runs.list()) if (run.caseId === stored.id) queue.stop(run.id);
  }),

  restore: procedure
    .input(z.object({ caseId: z.int() }))
    .mutation(({ ctx: { project }, input }) => {
      project.cases.restore(input.caseId);
      const stored = project.cases.find(input.caseId);
      if (!stored) throw new ProjectError('That case has been erased.');
      return withIssues(project, stored);
    }),
});
