import { resolve } from 'node:path';
import { handOver } from './hand-over.js';
import { ensurePackages } from './packages.js';
import { callerFolder } from './runtime.js';
import { giveUp } from './step.js';

const [file, ...args] = process.argv.slice(2);
if (!file) giveUp('Usage: node scripts/run.js FILE [ARGS...]');
ensurePackages();
handOver(resolve(file), args, callerFolder);
