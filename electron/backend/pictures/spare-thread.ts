import { Worker } from 'node:worker_threads';

/** Started ahead of need, since loading the solver takes as long as a large slice does. */
let spare: Worker | undefined;

const start = (): Worker => new Worker(new URL('worker.ts', import.meta.url), { execArgv: [] });

export function prepareThread(): void {
  if (spare) return;
  const worker = start();
  // Whoever needs one then starts it, and is told what is wrong.
  worker.once('error', () => spare === worker && (spare = undefined)).unref();
  spare = worker;
}

export function takeThread(): Worker {
  const worker = spare ?? start();
  spare = undefined;
  worker.ref();
  return worker;
}
