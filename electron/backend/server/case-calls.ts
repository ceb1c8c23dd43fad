import { TRPCError } from '@trpc/server';
import { z } from 'zod';
import type { InputIssue } from '../../../solver/index.ts';
import { checkCase, UNNAMED } from '../case-check.ts';
import { adoptCaseFile } from '../case-files.ts';
import { adoptExample, listExamples } from '../examples.ts';
import type { StoredCase } from '../project/cases.ts';
import { ProjectError } from '../project/project-error.ts';
import type { Project } from '../project/project.ts';
import { createRouter, procedure } from './trpc.ts';
import { checkedName, checkedNotes } from '../project/user-text.ts';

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

/** `name` serves until the text is valid. */
function addCase(
  project: Project,
  { text, name = UNNAMED, notes = '' }: Pick<StoredCase, 'text'> & Partial<StoredCase>,
): CheckedCase {
  const checked = withIssues(project, { id: 0, name, text, notes: checkedNotes(notes) });
  return { ...checked, ...project.cases.add(checked.name, text, notes) };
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

  add: procedure
    .input(caseText.extend({ name: z.string().optional(), notes: z.string().optional() }))
    .mutation(({ ctx, input }) => addCase(ctx.project, input)),

  /** `content` is in base 64, and `copies` has the paths of the files that came with it. */
  addFile: procedure
    .input(
      z.object({
        name: z.string(),
        content: z.base64(),
        copies: z.array(z.tuple([z.string(), z.string()])),
      }),
    )
    .mutation(({ ctx, input: { name, content, copies } }) => {
      const { text, files } = adoptCaseFile(Buffer.from(content, 'base64'), name, new Map(copies));
      return { added: addCase(ctx.project, { text, name }), files };
    }),

  addExample: procedure.input(z.object({ name: z.string() })).mutation(async ({ ctx, input }) => {
    const example = listExamples().find(({ name }) => name === input.name);
    if (!example) throw new TRPCError({ code: 'NOT_FOUND', message: 'There is no such example.' });
    const text = await adoptExample(example, ctx.project.folder);
    return addCase(ctx.project, { text });
  }),

  /** Keeps invalid text too: it is somebody's work in progress. */
  save: caseProcedure.input(caseText).mutation(({ ctx, input: { text } }) => {
    const checked = withIssues(ctx.project, { ...ctx.stored, text });
    ctx.project.cases.update(checked);
    return checked;
  }),

  /** The name in a valid text goes before the one given here. */
  describe: caseProcedure
    .input(z.object({ name: z.string(), notes: z.string() }))
    .mutation(({ ctx: { project, stored }, input }) => {
      const described = { name: checkedName(input.name), notes: checkedNotes(input.notes) };
      const checked = withIssues(project, { ...stored, ...described });
      project.cases.update(checked);
      return checked;
    }),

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
