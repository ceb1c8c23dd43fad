import { parse } from 'node:path';
import { z } from 'zod';
import { checkedResources } from '../../../solver/io/slurm.ts';
import { packJob, subjectSchema } from '../jobs/export.ts';
import { importResults } from '../jobs/import.ts';
import { typedPath } from '../library/folders.ts';
import { ProjectError } from '../project/project-error.ts';
import { createRouter, procedure } from './trpc.ts';

export const jobCalls = createRouter({
  /** Those of the project's last job, or the defaults. */
  resources: procedure.query(({ ctx }) =>
    checkedResources(JSON.parse(ctx.project.properties.get('resources') ?? '{}')),
  ),

  export: procedure
    .input(z.object({ subject: subjectSchema, resources: z.looseObject({}) }))
    .mutation(({ ctx: { project }, input }) => {
      const resources = checkedResources(input.resources);
      project.properties.set('resources', JSON.stringify(resources));
      return packJob(project, input.subject, resources);
    }),

  /** Of a folder or a zip on the backend's machine. */
  import: procedure.input(z.object({ path: z.string() })).mutation(({ ctx, input }) => {
    if (input.path.trim() === '') throw new ProjectError('Choose a folder or a zip.');
    const path = typedPath(input.path, ctx.project.folder);
    return importResults(ctx, parse(path).name, async () => path);
  }),
});
