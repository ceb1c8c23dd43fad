import * as z from 'zod';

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
});
