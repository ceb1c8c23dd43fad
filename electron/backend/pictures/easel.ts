import { Worker } from 'node:worker_threads';
import type { Order, PictureSource } from './orders.ts';

const IDLE_MS = 300_000;

interface Job extends PromiseWithResolvers<Uint8Array> {
  order: Order;
  signal: AbortSignal;
}

/** A thread that holds one mesh or result, and draws views of it in the order asked for. */
export class Easel {
  /** How many requests still want their answer. */
  users = 0;
  hasDrawn = false;
  readonly source: PictureSource;
  readonly expiry: NodeJS.Timeout;
  private readonly worker: Worker;
  /** The first is under way. The rest wait here, where those that are abandoned can be dropped. */
  private jobs: Job[] = [];

  constructor(source: PictureSource, onEnd: () => void) {
    const options = { workerData: source, execArgv: [] };
    this.source = source;
    this.worker = new Worker(new URL('worker.ts', import.meta.url), options);
    this.expiry = setTimeout(() => this.users === 0 && onEnd(), IDLE_MS).unref();
    this.worker.on('message', (packet: Uint8Array) => {
      this.hasDrawn = true;
      this.jobs.shift()?.resolve(packet);
      this.jobs = this.jobs.filter(({ signal }) => !signal.aborted);
      if (this.jobs.length > 0) this.worker.postMessage(this.jobs[0].order);
    });
    this.worker.on('error', (error) => {
      for (const { reject } of this.jobs.splice(0)) reject(error);
      onEnd();
    });
  }

  draw(order: Order, signal: AbortSignal): Promise<Uint8Array> {
    const job = { ...Promise.withResolvers<Uint8Array>(), order, signal };
    signal.addEventListener('abort', () => job.reject(signal.reason), { once: true });
    if (this.jobs.push(job) === 1) this.worker.postMessage(order);
    return job.promise;
  }

  end(): Promise<unknown> {
    clearTimeout(this.expiry);
    return this.worker.terminate();
  }
}
