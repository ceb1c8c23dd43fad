import type { ProjectFile } from '../api/files.ts';
import { appendItem, writeField } from './case-document.ts';
import { hasDimension } from './sheet.ts';

const MESH_CASE = 'name: Mesh\nmesh:\n  file:\nflow: { mach: 0.1, reynolds: 40 }\n';
const BODY_CASE = 'name: Body\nbodies:\n';

/** Streams that are steady round most such bodies, and quick to solve. */
const STREAMS = {
  airfoil: 'flow: { mach: 0.2, reynolds: 500, alpha: 4 }\n',
  2: 'flow: { mach: 0.2, reynolds: 40 }\n',
  3: 'flow: { mach: 0.2, reynolds: 100 }\nmesh: { resolution: coarse }\n',
};

/** With a wall round each hole of a mesh, or with the geometry as its body. */
export function caseOnFile(name: string, file: ProjectFile): string {
  const { kind, format, dimension, boundaries = [] } = file.report;
  if (kind === 'geometry') {
    const text = BODY_CASE + STREAMS[/airfoil/i.test(format) ? 'airfoil' : dimension];
    return withFileBody(writeField(text, ['name'], name), name, file);
  }
  return boundaries
    .filter(({ isInner }) => isInner)
    .reduce(
      (text, wall) => writeField(text, ['domain', 'boundaries', wall.name], 'adiabatic'),
      writeField(writeField(MESH_CASE, ['name'], name), ['mesh', 'file'], file.path),
    );
}

/** In a 2D case, a 3D file becomes its section through the middle. */
export function withFileBody(
  text: string,
  name: string,
  { path, report }: ProjectFile,
  caseDimension?: number,
): string {
  const dimension = (hasDimension(text) && caseDimension) || report.dimension;
  if (report.dimension < dimension)
    throw new Error('is a 2D outline, and this case is 3D; start a new case with it');
  const middle = Number(((report.min[2] + report.max[2]) / 2).toPrecision(6));
  const section = report.dimension > dimension ? { section: { z: middle } } : {};
  return appendItem(text, ['bodies'], { name, file: path, ...section });
}
