import { parentPort, workerData } from 'node:worker_threads';
import { InputError, parseCase, previewMesh, readPicture } from '../../../solver/index.ts';
import type { PictureJob } from './draw.ts';
import { packIssues, packPicture } from './packet.ts';

function draw(job: PictureJob): Uint8Array<ArrayBuffer> {
  try {
    if (job.subject === 'result') return packPicture(readPicture(job.runFolder));
    const { picture, ...report } = previewMesh(parseCase(job.caseText));
    return packPicture(picture, report);
  } catch (error) {
    if (error instanceof InputError) return packIssues(error.issues);
    throw error;
  }
}

const packet = draw(workerData as PictureJob);
parentPort?.postMessage(packet, [packet.buffer]);
