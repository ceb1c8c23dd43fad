import { initTRPC } from '@trpc/server';
import { z } from 'zod';
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { checkFits } from '../archive/write.ts';
import { listExamples } from '../examples.ts';
import { deleteProject, eraseProject, KEPT_DAYS } from '../library/deletion.ts';
import { listFolder, typedPath } from '../library/folders.ts';
import type { Library } from '../library/library.ts';
import { createProject, duplicateProject } from '../library/new-projects.ts';
import { renewThumbnail } from '../library/thumbnail.ts';
import { expectProject } from '../project/contents.ts';
import { ProjectError } from '../project/project-error.ts';
import { checkedName, checkedNotes } from '../project/user-text.ts';

const { router, procedure } = initTRPC.context<{ library: Library }>().create({ isDev: false });
const keyed = procedure.input(z.object({ key: z.string() }));

/** The calls about whole projects, which every page can make. */
export const libraryRouter = router({
  list: procedure.query(({ ctx: { library } }) => ({
    projects: library.list(),
    home: library.home.projects,
    keptDays: KEPT_DAYS,
  })),

  examples: procedure.query(listExamples),

  /** With no path, the nearest to where new projects go that exists. */
  browse: procedure.input(z.object({ path: z.string().optional() })).query(({ ctx, input }) => {
    let start = ctx.library.home.projects;
    while (!existsSync(start) && dirname(start) !== start) start = dirname(start);
    return listFolder(typedPath(input.path ?? '', start));
  }),

  create: procedure
    .input(z.object({ name: z.string(), parent: z.string().default('') }))
    .mutation(({ ctx: { library }, input: { name, parent } }) =>
      createProject(library, checkedName(name), typedPath(parent, library.home.projects)),
    ),

  open: procedure
    .input(z.object({ folder: z.string(), mayCreate: z.boolean().default(false) }))
    .mutation(({ ctx: { library }, input }) => {
      const folder = typedPath(input.folder, library.home.projects);
      return library.admit(input.mayCreate ? folder : expectProject(folder));
    }),

  enter: keyed.mutation(({ ctx, input }) => ctx.library.enter(input.key)),

  describe: keyed
    .input(z.object({ name: z.string().optional(), notes: z.string().optional() }))
    .mutation(({ ctx, input: { key, name, notes } }) =>
      ctx.library.use(key, ({ properties }) => {
        if (name !== undefined) properties.set('name', checkedName(name));
        if (notes !== undefined) properties.set('notes', checkedNotes(notes));
      }),
    ),

  draw: keyed.mutation(({ ctx, input }) => renewThumbnail(ctx.library, input.key)),

  duplicate: keyed.mutation(({ ctx, input }) => duplicateProject(ctx.library, input.key)),

  checkExport: keyed.query(({ ctx, input }) => ctx.library.use(input.key, checkFits)),

  remove: keyed.mutation(({ ctx, input }) => deleteProject(ctx.library, input.key)),

  restore: keyed.mutation(({ ctx: { library }, input: { key } }) => {
    if (!library.recent.find(key)) throw new ProjectError('That project has been erased.');
    library.recent.markDeleted(key, undefined);
  }),

  erase: keyed.mutation(({ ctx, input }) => eraseProject(ctx.library, input.key)),

  /** Takes it off the list, and leaves its folder. */
  forget: keyed.mutation(({ ctx, input }) => ctx.library.forget(input.key)),
});

export type LibraryRouter = typeof libraryRouter;
