import { readCase, runCase } from '../../solver/index.ts';

/** One run on one thread, in a process of its own: prints its summary, solving time and peak memory. */
const [path, out, ...overrides] = process.argv.slice(2);
const at = {};
const summary = await runCase(readCase(path, overrides), {
  out,
  threads: 1,
  onMessage: ({ phase }) => void (at[phase] ??= performance.now()),
});
const megabytes = process.resourceUsage().maxRSS / 1024;
console.log(JSON.stringify({ ...summary, solving: (at.writing - at.solving) / 1000, megabytes }));
