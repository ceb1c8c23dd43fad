import { workerData, type MessagePort } from 'node:worker_threads';

const { module, name, context, port } = workerData as {
  module: string;
  name: string;
  context: unknown;
  port: MessagePort;
};
const work = (await import(module))[name](context) as (item: unknown) => unknown;
port.on('message', ([index, items]: [number, unknown[]]) =>
  port.postMessage([index, items.map((item) => work(item))]),
);
