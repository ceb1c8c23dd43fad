import { writeFileSync } from 'node:fs';
import { ringMesh, type Ring } from './ring-mesh.ts';

/**
 * The 32 x 48 quadratic cells of van der Vegt and van der Ven, round a cylinder of radius 1. They
 * give neither its spacing nor its outer radius. This one ends 20 diameters out, as Bassi and Rebay's.
 */
export const PAPER_RING: Ring = {
  around: 48,
  outward: 32,
  innerRadius: 1,
  outerRadius: 40,
  shape: 'quadrilateral',
};

/** Writes that mesh to `file`, and returns the paper's case on it, as it would be written. */
export function paperCylinder(file: string, method: object = {}, ring = PAPER_RING): object {
  writeFileSync(file, ringMesh(ring));
  return {
    mesh: { file },
    flow: { mach: 0.38 },
    domain: { boundaries: { cylinder: 'slip', far: 'farfield' } },
    method: { order: 1, ...method },
  };
}
