import envPaths from 'env-paths';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

export const appRoot = resolve(import.meta.dirname, '../..');
export const pageFolder = join(appRoot, 'dist/renderer');
export const examplesFolder = join(appRoot, 'resources/examples');
export const galleryFolder = join(appRoot, 'resources/gallery');

export interface Home {
  /** Where new projects go. */
  projects: string;
  /** The file that lists the recent ones. */
  list: string;
}

export function findHome(named = process.env.CUTWATER_HOME): Home {
  const own = named && resolve(named);
  return {
    projects: own || join(homedir(), 'Cutwater'),
    list: join(own || envPaths('cutwater', { suffix: '' }).data, 'recent.db'),
  };
}
