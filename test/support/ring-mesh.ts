import { range } from '../../solver/numerics/arrays.ts';

export interface Ring {
  /** Cells round the cylinder. An even number makes the mesh symmetric about the x axis. */
  around: number;
  outward: number;
  outerRadius: number;
  shape: 'triangle' | 'quadrilateral';
  innerRadius?: number;
  order?: 1 | 2;
  /** From 0, for even angles, toward 1: how much the rays crowd behind the cylinder. */
  wakeBias?: number;
  /** From 0, for radii in geometric progression, toward 1: how much the rings crowd at the wall. */
  wallBias?: number;
  /** Significant digits of the coordinates. */
  digits?: number;
}

/** Steps out and round from a cell's first corner, in half cells: its corners, then its middles. */
const QUADRILATERAL = ['00 20 22 02 10 21 12 01'];
const RISING = ['00 20 22 10 21 11', '00 22 02 11 12 01'];
const FALLING = ['00 20 02 10 11 01', '20 22 02 21 12 11'];
const SEGMENT = '00 02 01';

/** An O-grid round the origin as Gmsh 2.2 text, with the boundaries `cylinder` and `far`. */
export function ringMesh(ring: Ring): string {
  const { around, outward, outerRadius, shape, innerRadius = 0.5, order = 2 } = ring;
  const { wakeBias = 0, wallBias = 0, digits = 17 } = ring;
  const radiusOf = (i: number): number => {
    const s = i / outward;
    return innerRadius * (outerRadius / innerRadius) ** (s * (1 - wallBias * (1 - s)));
  };
  const angleOf = (j: number): number => {
    const even = (2 * Math.PI * j) / around;
    return even - wakeBias * Math.sin(even);
  };
  const midway = (of: (line: number) => number, halves: number): number =>
    (of(Math.floor(halves / 2)) + of(Math.ceil(halves / 2))) / 2;

  const nodes: string[] = [];
  const tags = new Map<string, number>();
  const tagOf = (i: number, j: number): number => {
    const known = tags.get(`${i} ${j}`);
    if (known) return known;
    const [radius, angle] = [midway(radiusOf, i), midway(angleOf, j)];
    const point = [Math.cos(angle), Math.sin(angle)].map((x) =>
      Math.abs(x) < 1e-14 ? 0 : Number((radius * x).toPrecision(digits)),
    );
    tags.set(`${i} ${j}`, nodes.push(`${nodes.length + 1} ${point.join(' ')} 0`));
    return nodes.length;
  };

  const elements: string[] = [];
  const add = (types: number[], group: number, pattern: string, i: number, j: number): void => {
    const steps = pattern.split(' ');
    const used = order === 2 ? steps : steps.slice(0, Math.ceil(steps.length / 2));
    const list = used.map(([di, dj]) =>
      tagOf(2 * i + Number(di), (2 * j + Number(dj)) % (2 * around)),
    );
    elements.push([elements.length + 1, types[order - 1], 2, group, group, ...list].join(' '));
  };
  for (const j of range(around)) add([1, 8], 1, SEGMENT, 0, j);
  for (const j of range(around)) add([1, 8], 2, SEGMENT, outward, j);
  for (const i of range(outward)) {
    for (const j of range(around)) {
      const patterns =
        shape === 'quadrilateral' ? QUADRILATERAL : 2 * j < around ? RISING : FALLING;
      for (const pattern of patterns)
        add(shape === 'triangle' ? [2, 9] : [3, 16], 3, pattern, i, j);
    }
  }
  const section = (name: string, lines: string[]): string =>
    `$${name}\n${lines.length}\n${lines.join('\n')}\n$End${name}\n`;
  return [
    '$MeshFormat\n2.2 0 8\n$EndMeshFormat\n',
    section('PhysicalNames', ['1 1 "cylinder"', '1 2 "far"', '2 3 "fluid"']),
    section('Nodes', nodes),
    section('Elements', elements),
  ].join('');
}

/** What `resources/examples/cylinder-ring.msh` holds. */
export const EXAMPLE_RING: Ring = {
  around: 32,
  outward: 20,
  outerRadius: 100,
  shape: 'quadrilateral',
  wakeBias: 0.5,
  wallBias: 0.6,
  digits: 9,
};
