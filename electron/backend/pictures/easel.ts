import type { Order, PictureSource } from './orders.ts';
import { prepareThread, takeThread } from './spare-thread.ts';

const IDLE_MS = 300_000;
/** After the first picture, so that the next thread does not hold up those that follow it at once. */
const SPARE_MS = 1500;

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
  private readonly worker = takeThread();
  /** The first is under way. The rest wait here, where those that are abandoned can be dropped. */
  private jobs: Job[] = [];

  constructor(source: PictureSource, onEnd: () => void) {
    this.source = source;
    this.worker.postMessage(source);
    this.expiry = setTimeout(() => this.users === 0 && onEnd(), IDLE_MS).unref();
    this.worker.on('message', (packet: Uint8Array) => {
      if (!this.hasDrawn) setTimeout(prepareThread, SPARE_MS).unref();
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
