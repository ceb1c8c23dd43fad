import { readCase, runCase } from '../../solver/index.ts';

/** One run, in a process of its own: prints its summary, solving time and, on one rank, peak memory. */
const [path, out, threads, ranks, ...overrides] = process.argv.slice(2);
const at = {};
const summary = await runCase(readCase(path, overrides), {
  out,
  threads: Number(threads),
  ranks: Number(ranks),
  onMessage: ({ phase }) => void (at[phase] ??= performance.now()),
});
const megabytes = process.resourceUsage().maxRSS / 1024;
console.log(JSON.stringify({ ...summary, solving: (at.writing - at.solving) / 1000, megabytes }));
