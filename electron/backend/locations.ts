import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

export const appRoot = resolve(import.meta.dirname, '../..');
export const pageFolder = join(appRoot, 'dist/renderer');
export const examplesFolder = join(appRoot, 'resources/examples');
export const defaultProject = join(homedir(), 'Cutwater', 'Default');
