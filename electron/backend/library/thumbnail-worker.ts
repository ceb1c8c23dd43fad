import { parentPort, workerData } from 'node:worker_threads';
import { photograph } from '../../../solver/image/photograph.ts';
import { flowShot } from '../../../solver/image/shot.ts';
import { viewRun } from '../../../solver/run/stored.ts';

const SIZE = { width: 160, height: 100 };

const view = viewRun(workerData as string);
const field = view({ part: 'none' }).quantities?.includes('scalar') ? 'scalar' : 'speed';
const shot = flowShot(view, field, { closeUp: true });
parentPort?.postMessage(`data:image/png;base64,${photograph(shot, SIZE).toString('base64')}`);
