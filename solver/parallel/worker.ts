import { parentPort, workerData } from 'node:worker_threads';
import { Member, type Membership } from './member.ts';

const member = await Member.join(workerData as Membership);
parentPort?.postMessage('ready');
for (;;) member.runProgram();
