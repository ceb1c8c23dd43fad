import * as z from 'zod';
import type { Issues } from './lengths.ts';
import type { WrittenCase } from './schema.ts';

export const indicatorNames = [
  'error',
  'detail',
  'vorticity',
  'entropy',
  'shock',
  'curvature',
] as const;

const share = z.number().min(1e-7).lt(1);

/** The errors that are allowed, each as a share of its coefficient. */
export const accuracySchema = z.strictObject({
  cd: share.optional(),
  cl: share.optional(),
  cm: share.optional(),
});

export const adaptSchema = z.strictObject({
  indicator: z.enum(indicatorNames).optional(),
  change: z.enum(['both', 'size', 'degree']).optional(),
  rounds: z.int().min(0).max(30).optional(),
  /** In GiB. */
  memory: z.number().positive().optional(),
  threshold: z.number().positive().optional(),
  levels: z.int().min(0).max(8).optional(),
  interval: z.number().positive().optional(),
  reach: z.number().positive().optional(),
});

const UNSTEADY_KEYS = ['threshold', 'levels', 'interval', 'reach'] as const;

export function* checkAdaptation(written: WrittenCase, mode: 'steady' | 'unsteady'): Issues {
  const { mesh, solve, method, flow, bodies } = written;
  const { adapt } = mesh;
  if ((adapt ?? solve.accuracy) && method.enrichment === 'step')
    yield {
      key: adapt ? 'mesh.adapt' : 'solve.accuracy',
      message: 'a mesh with steps in its basis cannot adapt; leave out this or method.enrichment',
    };
  if (!adapt) return;
  if (mesh.file && adapt.change === 'size')
    yield {
      key: 'mesh.adapt.change',
      message: 'the cells of a mesh file cannot be divided; use degree',
    };
  if (mode === 'steady') {
    for (const name of UNSTEADY_KEYS.filter((name) => adapt[name] !== undefined))
      yield { key: `mesh.adapt.${name}`, message: 'applies only to an unsteady run' };
    return;
  }
  if (adapt.indicator === 'error')
    yield {
      key: 'mesh.adapt.indicator',
      message: `error applies only to a steady run; allowed here: ${indicatorNames.slice(1).join(', ')}`,
    };
  if (adapt.rounds !== undefined)
    yield {
      key: 'mesh.adapt.rounds',
      message: 'applies only to a steady run; an unsteady one adapts for as long as it runs',
    };
  if (adapt.levels !== undefined && (mesh.file || adapt.change === 'degree'))
    yield { key: 'mesh.adapt.levels', message: 'applies only where cells change their size' };
  if (adapt.reach !== undefined && !(flow && (bodies.length > 0 || mesh.file)))
    yield { key: 'mesh.adapt.reach', message: 'applies only to a body in a stream' };
}
