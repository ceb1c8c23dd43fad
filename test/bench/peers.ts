import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { findNativeBackend } from '../../solver/kernels/backend.ts';
import { scratch } from './timing.ts';

/** A function that gives the calibration program's ns per point, where its source and a compiler are at hand. */
export function yardstickTimer(peers) {
  const [source, program] = [join(peers, 'yardstick.c'), join(scratch, 'yardstick')];
  if (!existsSync(source) || !findNativeBackend()) return undefined;
  const flags = ['-O3', '-march=native', '-fno-math-errno'];
  execFileSync(process.env.CC ?? 'cc', [...flags, source, '-lm', '-o', program]);
  return () => Number(execFileSync(program, { encoding: 'utf8' }));
}

/** A wave of density on a periodic box, at degree 3 with HLLC. */
const FLEXI_SETTINGS = {
  ProjectName: 'box',
  MeshFile: 'mesh.h5',
  N: 3,
  useCurveds: 'F',
  outputFormat: 0,
  IniExactFunc: 2,
  AdvVel: '(/0.3,0.3,0.3/)',
  IniRefState: 1,
  RefState: '(/1.,0.3,0.,0.,0.71428571/)',
  Riemann: 'hllc',
  Mu0: 0.000625,
  TEnd: 0.1,
  Analyze_dt: 0.1,
  CFLscale: 0.9,
  DFLscale: 0.9,
  CalcErrorNorms: 'F',
};
const FLEXI_MESH = '../../tutorials/convtest/CART_HEX_PERIODIC_008_mesh.h5';

/** The equations that a FLEXI binary was built for, and a function that gives its own figure of ns per point and stage. */
export function flexiTimer(binary, mesh = join(dirname(binary), FLEXI_MESH)) {
  if (!existsSync(mesh))
    throw new Error(`${mesh} does not exist; name FLEXI's mesh with --flexi-mesh`);
  copyFileSync(mesh, join(scratch, 'mesh.h5'));
  const lines = Object.entries(FLEXI_SETTINGS).map(([key, value]) => `${key} = ${value}\n`);
  writeFileSync(join(scratch, 'box.ini'), lines.join(''));
  const env = { ...process.env, OMP_NUM_THREADS: '1' };
  const run = () =>
    execFileSync(resolve(binary), ['box.ini'], { cwd: scratch, env, encoding: 'utf8' });
  return {
    equations: /INIT LIFTING/.test(run()) ? 'navier-stokes' : 'euler',
    timer: () => 1e9 * Number(/TIME PER STAGE\/DOF: \[\s*(\S+)/.exec(run())[1]),
  };
}
