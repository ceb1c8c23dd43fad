import { initTRPC } from '@trpc/server';
import type { Studio } from '../pictures/studio.ts';
import type { Project } from '../project/project.ts';
import type { RunQueue } from '../runs/queue.ts';
import type { StudyRunner } from '../studies/runner.ts';

export interface Context {
  project: Project;
  queue: RunQueue;
  studies: StudyRunner;
  studio: Studio;
}

export const { router: createRouter, procedure } = initTRPC
  .context<Context>()
  .create({ isDev: false });
