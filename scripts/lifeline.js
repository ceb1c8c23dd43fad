// Loaded into the process that `handOver` starts. A launcher that is killed outright forwards
// nothing, but its end of this pipe closes, so no solver is left running unseen.
import { Socket } from 'node:net';

const descriptor = process.env.CUTWATER_LIFELINE;
// Workers and forks inherit `--import`, but not the pipe.
delete process.env.CUTWATER_LIFELINE;

if (descriptor) {
  new Socket({ fd: Number(descriptor), writable: false })
    .on('close', () => process.kill(process.pid, 'SIGTERM'))
    .resume()
    .unref();
}
