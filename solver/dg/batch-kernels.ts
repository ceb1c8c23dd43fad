import { functionDegrees } from '../basis/space.ts';
import type { Equations } from '../physics/equations.ts';
import type { DiscreteElement } from './discretisation.ts';
import type { ElementBatch } from './element-batches.ts';
import type { FaceBatch } from './face-batches.ts';
import { tableShape } from './kernels/dense-layout.ts';
import { denseOperators } from './kernels/dense-operators.ts';
import { elementKernels, type ElementKernels } from './kernels/element-kernels.ts';
import type { OperatorFactory } from './kernels/element-operators.ts';
import { boundaryKernels, interiorKernels, type FaceKernels } from './kernels/face-kernels.ts';
import { tensorOperators } from './kernels/tensor-operators.ts';

/** A batch, with the kernels that it shares with all that are like it. */
export interface Work<Batch, Kernels> {
  batch: Batch;
  kernels: Kernels;
}

/** Tracing is slow, and a run that adapts asks for the same kernels on each of its meshes. */
const traced = {
  elements: new WeakMap<Equations, Map<string, ElementKernels>>(),
  faces: new WeakMap<Equations, Map<string, FaceKernels>>(),
};

function memoised<K, V>(
  cache: Pick<Map<K, V>, 'has' | 'get'> & { set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as V;
}

function operatorsOf({ template, space }: DiscreteElement, dimension: number): OperatorFactory {
  if (template.kind === 'tensor')
    return tensorOperators(dimension, template.degree, template.hanging.includes(true));
  return denseOperators(template.kind, tableShape(template.tables), functionDegrees(space));
}

export function elementWork(
  batches: readonly ElementBatch[],
  elements: readonly DiscreteElement[],
  equations: Equations,
  lanes: number,
): Work<ElementBatch, ElementKernels>[] {
  const known = memoised(traced.elements, equations, () => new Map<string, ElementKernels>());
  return batches.map((batch) => {
    const { template, source } = batch;
    const variant =
      template.kind === 'tensor' ? template.hanging.includes(true) : template.tables.slopeSize;
    const kernels = memoised(
      known,
      `${template.kind} ${template.basis.length} ${variant} ${lanes} ${source !== undefined}`,
      () => {
        const first = elements[batch.elements[0]];
        const factory = operatorsOf(first, equations.dimension);
        const isTaylor = equations.isTaylor && first.space.degree === 1;
        return elementKernels({ ...equations, isTaylor }, factory, lanes, source !== undefined);
      },
    );
    return { batch, kernels };
  });
}

export function faceWork(
  batches: readonly FaceBatch[],
  equations: Equations,
  lanes: number,
): Work<FaceBatch, FaceKernels>[] {
  const known = memoised(traced.faces, equations, () => new Map<string, FaceKernels>());
  return batches.map((batch) => {
    const { condition } = batch;
    const kernels = memoised(known, `${condition} ${lanes}`, () =>
      condition
        ? boundaryKernels(equations, equations.boundary(condition), lanes)
        : interiorKernels(equations, lanes),
    );
    return { batch, kernels };
  });
}
