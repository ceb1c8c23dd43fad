import { TRPCError } from '@trpc/server';
import { z } from 'zod';
import { on } from 'node:events';
import { readRunReference } from '../../../solver/index.ts';
import type { Conditions } from '../../../solver/display/conditions.ts';
import { checkCase, parseProjectCase } from '../case-check.ts';
import type { Project } from '../project/project.ts';
import type { Run } from '../project/runs.ts';
import { computeOf, computeSchema } from '../runs/compute.ts';
import { followUps, type FollowUp } from '../runs/follow-ups.ts';
import type { RunEvent } from '../runs/queue.ts';
import { isSameCase, ownInputs, startingFrom, withSettings } from '../runs/run-text.ts';
import { solvedCase } from '../runs/solver-command.ts';
import { caseProcedure } from './case-calls.ts';
import { createRouter, procedure } from './trpc.ts';

const runProcedure = procedure.input(z.object({ runId: z.int() }));

/** A call about one run that exists, which it finds as `ctx.run`. */
const keptRunProcedure = runProcedure.use(({ ctx, input, next }) => {
  const run = ctx.project.runs.find(input.runId);
  if (!run) throw new TRPCError({ code: 'NOT_FOUND', message: 'That run has been deleted.' });
  return next({ ctx: { run } });
});

function conditionsIfValid(text: string, { folder }: Project): Conditions {
  const check = checkCase(text, folder);
  if (check.valid) return check.conditions;
  const message = check.issues.map((issue) => `${issue.key}: ${issue.message}`).join('\n');
  throw new TRPCError({ code: 'BAD_REQUEST', message });
}

function followUpsOf(project: Project, run?: Run): FollowUp[] {
  if (!run || !checkCase(run.text, project.folder).valid) return [];
  const written = parseProjectCase(run.text, project.folder);
  return followUps({ run, written, solved: solvedCase(project.runFolder(run.id)) ?? written });
}

export const runCalls = createRouter({
  list: procedure.query(({ ctx }) => ctx.project.runs.list()),

  compute: procedure.query(({ ctx }) => computeOf(ctx.project)),

  /** Holds from the next run that starts. */
  setCompute: procedure
    .input(computeSchema)
    .mutation(({ ctx, input }) => ctx.project.properties.set('compute', JSON.stringify(input))),

  /** With `from`, this one run starts from the solution of that run. */
  start: caseProcedure
    .input(z.object({ from: z.int().optional() }))
    .mutation(({ ctx: { project, queue, stored }, input }) => {
      const conditions = conditionsIfValid(stored.text, project);
      const text = input.from === undefined ? stored.text : startingFrom(stored.text, input.from);
      return queue.add({ id: stored.id, text }, conditions);
    }),

  followUps: runProcedure.query(({ ctx: { project }, input }) =>
    followUpsOf(project, project.runs.find(input.runId)),
  ),

  /** Returns the run that goes on or starts, and that run's inputs as a case. */
  followUp: keptRunProcedure
    .input(z.object({ label: z.string() }))
    .mutation(({ ctx: { project, queue, run }, input }) => {
      const chosen = followUpsOf(project, run).find(({ label }) => label === input.label);
      if (!chosen)
        throw new TRPCError({ code: 'CONFLICT', message: 'That no longer applies to this run.' });
      const isChanged = Object.keys(chosen.settings).length > 0;
      const changed = isChanged ? withSettings(run.text, chosen.settings) : run.text;
      const conditions = conditionsIfValid(changed, project);
      const inputs = ownInputs(changed, project.cases.find(run.caseId)?.text);
      if (chosen.how === 'resume') {
        queue.resume(run.id, changed);
        return { runId: run.id, inputs };
      }
      const text = chosen.how === 'warm' ? startingFrom(changed, run.id) : inputs;
      return { runId: queue.add({ id: run.caseId, text }, conditions), inputs };
    }),

  /** What a run used, as a case: its case's own text, if that still says the same. */
  inputs: keptRunProcedure.query(({ ctx: { project, run } }) => {
    const now = project.cases.find(run.caseId)?.text ?? '';
    const used = ownInputs(run.text, now);
    return checkCase(now, project.folder).valid && isSameCase(used, now) ? now : used;
  }),

  stop: runProcedure.mutation(({ ctx, input }) => ctx.queue.stop(input.runId)),

  remove: runProcedure.mutation(({ ctx, input }) => ctx.queue.remove([input.runId])),

  restore: runProcedure.mutation(({ ctx, input }) => ctx.queue.restore([input.runId])),

  history: runProcedure
    .input(z.object({ skip: z.int().default(0) }))
    .query(({ ctx, input }) => ctx.project.history.read(input.runId, input.skip)),

  /** What the coefficients of a run are on, for one that has no summary to say so. */
  reference: runProcedure.query(
    ({ ctx, input }) => readRunReference(ctx.project.runFolder(input.runId)) ?? null,
  ),

  /** Begins with the whole state, so that a page that reconnects has missed nothing. */
  events: procedure.subscription(async function* ({ ctx: { queue }, signal }) {
    const events = on(queue, 'event', { signal });
    yield queue.snapshot();
    for await (const [event] of events) yield event as RunEvent;
  }),
});
