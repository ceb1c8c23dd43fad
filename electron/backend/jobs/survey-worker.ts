import { parentPort, workerData } from 'node:worker_threads';
import { survey } from './survey.ts';

parentPort?.postMessage(await survey(workerData as string));
