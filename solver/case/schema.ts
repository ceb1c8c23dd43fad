import * as z from 'zod';
import { unitNames, type Unit } from '../import/units.ts';
import { FormulaError } from '../kernels/formula.ts';
import { accuracySchema, adaptSchema } from './adaptation.ts';
import { NORMAL_NAMES, scalarField } from './formula.ts';

export const MAX_ORDER = 5;
export const MACH_RANGE = { least: 0.001, most: 50 };
const MAX_SNAPSHOTS = 2000;
const MAX_FORMULA_LENGTH = 2000;
const MAX_POLYGON_POINTS = 20_000;

const positive = z.number().positive();
const point = z.array(z.number()).min(1).max(3);

const formulaWith = (extraNames: string[]): z.ZodString =>
  z
    .string()
    .max(MAX_FORMULA_LENGTH, { abort: true })
    .superRefine((text, context) => {
      try {
        scalarField(text, extraNames);
      } catch (error) {
        if (!(error instanceof FormulaError)) throw error;
        context.addIssue({ code: 'custom', message: `in the formula, ${error.message}` });
      }
    });

const formula = formulaWith([]);

const scalarWith = (extraNames: string[]): z.ZodUnion<[z.ZodNumber, z.ZodString]> =>
  z.union([z.number(), formulaWith(extraNames)], { error: 'expected a number or a formula' });
const scalar = scalarWith([]);

const velocity = z.array(scalar).min(1).max(3);

const stateKeys = {
  density: scalar.optional(),
  velocity: velocity.optional(),
  pressure: scalar.optional(),
};

export const wallTypes = ['slip', 'adiabatic', 'isothermal', 'langmuir'] as const;
/** Whether a boundary is a wall that has a temperature of its own, and passes heat. */
export const conductsHeat = (type?: string): boolean =>
  type === 'isothermal' || type === 'langmuir';
/** Whether it is a wall that drags the gas with it. */
export const hasFriction = (type?: string): boolean => type === 'adiabatic' || conductsHeat(type);
/** The walls of `equations: advection-diffusion`. */
export const scalarWallTypes = ['dirichlet', 'neumann'] as const;
export const boundaryTypes = [
  'farfield',
  'inflow',
  'outflow',
  'symmetry',
  'periodic',
  'fixed',
  ...wallTypes,
  ...scalarWallTypes,
] as const;

/** Lets `slip` stand for `{ type: slip }`. */
const asObject = (value: unknown): unknown => (typeof value === 'string' ? { type: value } : value);

const boundaryValue = scalarWith(NORMAL_NAMES).optional();
const wall = z.strictObject({
  type: z.enum([...wallTypes, ...scalarWallTypes]),
  temperature: positive.optional(),
  value: boundaryValue,
});
const boundary = z.strictObject({
  type: z.enum(boundaryTypes),
  temperature: positive.optional(),
  ...stateKeys,
  velocity: z
    .union([velocity, z.literal('stream')], {
      error: 'expected a list of numbers or formulas, or the word stream',
    })
    .optional(),
  value: boundaryValue,
});
const side = z.preprocess(asObject, boundary).optional();

/** Applied in this order, about the origin. */
export interface Placement {
  units?: Unit;
  scale?: number | number[];
  /** Degrees, counter-clockwise: about z, or about x, then y, then z. */
  rotate?: number | number[];
  translate?: number[];
}

export interface Shape extends Placement {
  circle?: { radius: number; center?: number[] };
  sphere?: { radius: number; center?: number[] };
  box?: { min: number[]; max: number[] };
  implicit?: { formula: string; min: number[]; max: number[] };
  polygon?: number[][];
  naca?: string;
  file?: string;
  /** Cuts a 3D file by this plane, and keeps the other two axes in their order. */
  section?: { x?: number; y?: number; z?: number };
  /** False takes the points or facets of a file as they are. */
  smooth?: boolean;
  /** A 2D shape, turned about the x axis. */
  revolve?: Shape;
  /** A 2D shape, drawn out along z. */
  extrude?: Shape & { from: number; to: number };
  union?: Shape[];
  intersect?: Shape[];
  subtract?: Shape[];
}

const shape: z.ZodType<Shape> = z.lazy(() => z.strictObject(shapeKeys));
const extruded: z.ZodType<NonNullable<Shape['extrude']>> = z.lazy(() =>
  z.strictObject({ ...shapeKeys, from: z.number(), to: z.number() }),
);
const ball = z.strictObject({ radius: positive, center: point.optional() });
const kindKeys = {
  circle: ball.optional(),
  sphere: ball.optional(),
  box: z.strictObject({ min: point, max: point }).optional(),
  implicit: z.strictObject({ formula, min: point, max: point }).optional(),
  polygon: z.array(z.array(z.number()).length(2)).min(3).max(MAX_POLYGON_POINTS).optional(),
  naca: z
    // Unquoted, 0012 reaches here as 12.
    .union(
      [
        z.string(),
        z
          .int()
          .min(0)
          .transform((digits) => String(digits).padStart(4, '0')),
      ],
      {
        error: 'expected four or five digits, such as "2412"',
      },
    )
    .optional(),
  file: z.string().min(1).optional(),
  revolve: shape.optional(),
  extrude: extruded.optional(),
  union: z.array(shape).min(1).optional(),
  intersect: z.array(shape).min(1).optional(),
  subtract: z.array(shape).min(2).optional(),
};
export const shapeNames = Object.keys(kindKeys) as (keyof typeof kindKeys)[];

const numberOrList = z.union([z.number(), point], { error: 'expected a number or a list of them' });
const level = z.number().optional();
const shapeKeys = {
  ...kindKeys,
  section: z.strictObject({ x: level, y: level, z: level }).optional(),
  smooth: z.boolean().optional(),
  units: z.enum(unitNames).optional(),
  scale: numberOrList.optional(),
  rotate: numberOrList.optional(),
  translate: point.optional(),
};

const freeText = z.union([z.string(), z.number().transform(String)], { error: 'expected text' });

const body = z.strictObject({
  ...shapeKeys,
  name: freeText.optional(),
  fluid: z.enum(['outside', 'inside']).optional(),
  wall: z.preprocess(asObject, wall).optional(),
});

export const caseSchema = z.strictObject({
  version: z.literal(1).default(1),
  name: freeText.optional(),
  dimension: z.literal([1, 2, 3, 'axisymmetric']).optional(),
  equations: z.enum(['euler', 'navier-stokes', 'rans-sa', 'advection-diffusion']).optional(),
  bodies: z.array(body).default([]),
  flow: z
    .strictObject({
      mach: z.number().min(MACH_RANGE.least).max(MACH_RANGE.most).optional(),
      reynolds: positive.optional(),
      knudsen: positive.optional(),
      alpha: z.number().min(-360).max(360).default(0),
      beta: z.number().min(-90).max(90).optional(),
      temperature: positive.optional(),
      speed: positive.optional(),
      pressure: positive.optional(),
      altitude: z.number().min(-5000).max(84_852).optional(),
    })
    .optional(),
  gas: z
    .strictObject({
      gamma: z.number().gt(1).max(3).default(1.4),
      prandtl: positive.default(0.72),
      viscosity: z.enum(['constant', 'power-law', 'sutherland']).optional(),
      exponent: z.number().min(0).max(2).optional(),
      gasConstant: positive.optional(),
      mu: z.number().min(0).optional(),
      molecule: z.enum(['monatomic', 'diatomic']).optional(),
      adsorptionHeat: z.number().min(0).optional(),
    })
    .prefault({}),
  scalar: z
    .strictObject({
      velocity: velocity.optional(),
      diffusivity: z.number().min(0).optional(),
      source: scalar.optional(),
      exact: scalarWith(['t']).optional(),
    })
    .optional(),
  initial: z
    .strictObject({ ...stateKeys, value: scalar.optional(), from: z.string().min(1).optional() })
    .optional(),
  bodyForce: velocity.optional(),
  reference: z
    .strictObject({
      length: positive.optional(),
      area: positive.optional(),
      origin: point.optional(),
    })
    .prefault({}),
  domain: z
    .strictObject({
      min: point.optional(),
      max: point.optional(),
      shape: z.enum(['box', 'round']).optional(),
      boundaries: z
        .object({ xmin: side, xmax: side, ymin: side, ymax: side, zmin: side, zmax: side })
        .catchall(side)
        .prefault({}),
    })
    .prefault({}),
  mesh: z
    .strictObject({
      type: z.enum(['cartesian', 'unstructured']).optional(),
      file: z.string().min(1).optional(),
      resolution: z.enum(['coarse', 'medium', 'fine']).optional(),
      wallSize: positive.optional(),
      cells: z.array(z.int().min(1)).min(1).max(3).optional(),
      refine: z.array(z.strictObject({ min: point, max: point, size: positive })).default([]),
      adapt: adaptSchema.optional(),
    })
    .prefault({}),
  method: z
    .strictObject({
      order: z.int().min(0).max(MAX_ORDER).optional(),
      space: z.enum(['total', 'tensor']).optional(),
      flux: z.enum(['lax-friedrichs', 'roe', 'hllc', 'hll']).optional(),
      viscous: z.enum(['br1', 'br2', 'sipg', 'nipg', 'iipg']).optional(),
      penalty: z.enum(['owens', 'levaux', 'kummer']).default('owens'),
      stabilisation: z.enum(['extension', 'scaling']).default('extension'),
      wallGeometry: z.enum(['curved', 'straight']).default('curved'),
      quadrature: z.enum(['gauss', 'taylor']).default('gauss'),
      wallPressure: z.enum(['mirror', 'riemann']).default('mirror'),
      shocks: z.enum(['auto', 'none', 'limiter', 'viscosity']).default('auto'),
      sensor: z.enum(['modal', 'dilatation']).default('dilatation'),
      enrichment: z.enum(['auto', 'none', 'step', 'wall-law']).default('auto'),
      wallFunction: z.boolean().optional(),
      stepAt: z.enum(['centre', 'shock']).default('centre'),
    })
    .prefault({}),
  solve: z
    .strictObject({
      mode: z.enum(['steady', 'unsteady']).optional(),
      scheme: z.enum(['auto', 'ssprk53', 'rk4', 'newton', 'bdf2', 'esdirk']).default('auto'),
      endTime: z.number().min(0).optional(),
      timeStep: positive.optional(),
      timeLevels: z.int().min(1).max(8).optional(),
      maxSteps: z.int().min(0).optional(),
      cfl: positive.optional(),
      tolerance: z.number().gt(0).lt(1).optional(),
      forceTolerance: z.number().min(0).lt(1).optional(),
      accuracy: accuracySchema.optional(),
    })
    .prefault({}),
  outputs: z
    .strictObject({
      snapshots: z.int().min(0).max(MAX_SNAPSHOTS).optional(),
      error: z.enum(['auto', 'always', 'never']).default('auto'),
    })
    .prefault({}),
});

/** A case as written, with only those defaults that depend on nothing else. */
export type WrittenCase = z.output<typeof caseSchema>;
export type Boundary = z.output<typeof boundary>;
export type Wall = z.output<typeof wall>;
export type StateFormulas = Omit<NonNullable<WrittenCase['initial']>, 'from' | 'value'>;

export const sideNames = ['xmin', 'xmax', 'ymin', 'ymax', 'zmin', 'zmax'] as const;
/** The boundary of a round domain. */
export const ROUND_SIDE = 'outer';
