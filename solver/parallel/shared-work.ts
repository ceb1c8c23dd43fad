import { extname } from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { chunks, range } from '../numerics/arrays.ts';

/** Items that a thread does between reports. */
const CHUNK = 8;
/** Starting a thread takes about as long as this many items of a mesh. */
const ITEMS_PER_THREAD = 150;

/** A function that another thread can load: `make` is exported by `module` under its own name. */
export interface Task<Context, Item, Result> {
  module: string;
  make(context: Context): (item: Item) => Result;
}

/**
 * Does a task for each item, on up to so many threads. The caller waits for none of them: when its
 * own share is done, it takes from the end of theirs. So errors are thrown by it alone.
 */
export function mapOnThreads<Context, Item, Result>(
  { module, make }: Task<Context, Item, Result>,
  context: Context,
  items: readonly Item[],
  threads: number,
): Result[] {
  const work = make(context);
  const team = Math.min(threads, Math.floor(items.length / ITEMS_PER_THREAD));
  if (team < 2) return items.map((item) => work(item));
  const parts = chunks(items, CHUNK);
  const shares = range(team).map((thread) => [...parts.keys()].filter((i) => i % team === thread));
  const script = new URL(`./shared-worker${extname(import.meta.url)}`, import.meta.url);
  const others = shares.slice(1).map((share) => {
    const { port1: port, port2 } = new MessageChannel();
    const worker = new Worker(script, {
      workerData: { module, name: make.name, context, port: port2 },
      transferList: [port2],
      execArgv: [],
    });
    worker.on('error', () => undefined).unref();
    for (const index of share) port.postMessage([index, parts[index]]);
    return { worker, port };
  });
  const done = new Map<number, Result[]>();
  try {
    const late = [...parts.keys()].filter((i) => i % team > 0).reverse();
    for (const index of [...shares[0], ...late]) {
      for (const { port } of others)
        for (let news; (news = receiveMessageOnPort(port));)
          done.set(...(news.message as [number, Result[]]));
      if (!done.has(index))
        done.set(
          index,
          parts[index].map((item) => work(item)),
        );
    }
  } finally {
    for (const { worker, port } of others) {
      port.close();
      void worker.terminate();
    }
  }
  return parts.flatMap((_, index) => done.get(index) ?? []);
}
