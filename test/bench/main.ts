import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { estimate, scaling, shedding, sphere, steady } from './answers.ts';
import { importing } from './import.ts';
import { meshing } from './meshing.ts';
import { responsive } from './responsive.ts';
import { benchRunList } from './run-list.ts';
import { slicing } from './slice.ts';
import { throughput } from './throughput.ts';

const parts = {
  throughput,
  steady,
  scaling,
  estimate,
  shedding,
  sphere,
  meshing,
  import: importing,
  slice: slicing,
  'run-list': benchRunList,
  responsive,
};
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    /** A folder with `yardstick.c` and the `openfoam` script. Comparisons are left out without it. */
    peers: { type: 'string', default: join(import.meta.dirname, '../../../shared/peers') },
  },
});
const unknown = positionals.find((name) => !(name in parts));
if (unknown) {
  console.error(`No part is named ${unknown}. There are: ${Object.keys(parts).join(', ')}`);
  process.exit(2);
}

console.log(`${cpus()[0].model}, ${cpus().length} cores`);
for (const name of positionals.length > 0 ? positionals : Object.keys(parts))
  await parts[name](values.peers);
