import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

export type PictureJob =
  { subject: 'mesh'; caseText: string } | { subject: 'result'; runFolder: string };

/** Each picture has a thread of its own, which ends as soon as nobody waits for it. */
export async function drawPicture(job: PictureJob, signal: AbortSignal): Promise<Uint8Array> {
  const worker = new Worker(new URL('worker.ts', import.meta.url), {
    workerData: job,
    execArgv: [],
  });
  try {
    const [packet] = await once(worker, 'message', { signal });
    return packet as Uint8Array;
  } finally {
    // A failure after the request has gone concerns nobody, and must not end the backend.
    void worker.on('error', () => {}).terminate();
  }
}
