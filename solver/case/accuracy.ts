import { solveDefaults } from './defaults.ts';
import type { Issues } from './lengths.ts';
import type { WrittenCase } from './schema.ts';

/** What estimating the error of the forces, and adapting a steady run, need of a case. */
export function* checkAccuracy(written: WrittenCase): Issues {
  const { solve, mesh, outputs, method, flow, bodies } = written;
  const isSteady = solveDefaults(solve).mode === 'steady';
  const hasForces = flow && (bodies.length > 0 || mesh.file);
  if (solve.accuracy && Object.keys(solve.accuracy).length === 0)
    yield { key: 'solve.accuracy', message: 'needs cd, cl or cm, as in { cd: 0.001 }' };
  const asking = [
    solve.accuracy && 'solve.accuracy',
    outputs.error === 'always' && 'outputs.error',
  ];
  for (const key of asking.filter((key) => typeof key === 'string')) {
    if (!isSteady)
      yield {
        key,
        message: 'applies only to a steady run; an unsteady one follows the flow with mesh.adapt',
      };
    else if (!hasForces) yield { key, message: 'is about forces, which need bodies and a flow' };
  }
  if (!isSteady || !(solve.accuracy ?? mesh.adapt)) return;
  if (!solve.accuracy && !hasForces && (mesh.adapt?.indicator ?? 'error') === 'error')
    yield {
      key: 'mesh.adapt.indicator',
      message: 'a case with no forces has no error to go by; name a feature, such as detail',
    };
  if (!['auto', 'newton'].includes(solve.scheme))
    yield { key: 'solve.scheme', message: 'a steady run that adapts needs newton; leave it out' };
  if (method.shocks === 'limiter')
    yield {
      key: 'method.shocks',
      message: 'a steady run that adapts needs viscosity; leave it out',
    };
  if (method.quadrature === 'taylor' && mesh.adapt?.change !== 'size')
    yield {
      key: 'method.quadrature',
      message: 'taylor is for degree 1, and adapting raises that; give mesh.adapt.change: size',
    };
}
