import { launch } from './launch.js';
import { ensurePackages } from './packages.js';
import { callerFolder } from './runtime.js';

ensurePackages();
launch(process.argv.slice(2), callerFolder);
