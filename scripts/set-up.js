import { ensurePackages } from './packages.js';
import { ensureWindowBuild } from './window-build.js';

ensurePackages();
ensureWindowBuild();
