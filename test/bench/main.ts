import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { estimate, shedding, sphere, steady, steadySize } from './answers.ts';
import { cluster } from './cluster.ts';
import { immersed, timeLevels } from './graded.ts';
import { importing } from './import.ts';
import { meshing } from './meshing.ts';
import { large, memory, parallelExplicit, parallelImplicit } from './parallel.ts';
import { peaks } from './peaks.ts';
import { responsive } from './responsive.ts';
import { benchRunList } from './run-list.ts';
import { slicing } from './slice.ts';
import { startPart, tableText } from './table.ts';
import { kinds, size, throughput } from './throughput.ts';

const parts = {
  throughput,
  kinds,
  size,
  peaks,
  immersed,
  'time-levels': timeLevels,
  'parallel-explicit': parallelExplicit,
  'parallel-implicit': parallelImplicit,
  memory,
  large,
  cluster,
  steady,
  sphere,
  scaling: steadySize,
  estimate,
  shedding,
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
    /** A build of FLEXI for degree 3, with or without viscous terms. It may be given twice. */
    flexi: { type: 'string', multiple: true, default: [] },
    /** Its periodic mesh of 8³ cells, where the binary does not lie in its source tree. */
    'flexi-mesh': { type: 'string' },
  },
});
const unknown = positionals.find((name) => !(name in parts));
if (unknown) {
  console.error(`No part is named ${unknown}. There are: ${Object.keys(parts).join(', ')}`);
  process.exit(2);
}

for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) {
  startPart(name);
  await parts[name](values);
}
console.log(`${cpus()[0].model}, ${cpus().length} cores\n\n${tableText()}`);
