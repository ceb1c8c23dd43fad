import type { Drawing } from '../post/picture.ts';
import { segments } from './contours.ts';
import type { Lattice } from './lattice.ts';

/** A column and a row of a lattice. Every length here is in its spacings. */
type Place = [number, number];

/** The share of the arrows that are shorter than `ARROW`. */
const USUAL_ARROWS = 0.9;
const ARROW = 0.75;
const BARB = 0.33;
/** Of a barb's length. */
const SPREAD = 0.45;

/** Streamlines start half as far again from one another, and end where they come within half of it. */
const GAP = 4;
const STEP = 1;
const SHORTEST_LINE = 16;
/** The steps after which a line that comes back counts as another. */
const OWN_STEPS = 4 * GAP;
const MOST_STEPS = 4000;
const LINE_BARB = 2;

function drawing(lattice: Lattice, strokes: { ends: Place[]; value: number }[]): Drawing {
  const points = strokes.flatMap(({ ends }) => ends.flatMap((end) => lattice.point(...end)));
  const values = strokes.flatMap(({ ends, value }) => ends.map(() => value));
  return segments(points, lattice.field, values);
}

/** The two strokes of an arrow's head, which lie back along this vector. */
function barbs([x, y]: Place, [u, v]: Place): Place[] {
  return [-SPREAD, SPREAD].flatMap((side): Place[] => [
    [x, y],
    [x - u + side * v, y - v - side * u],
  ]);
}

/** An arrow centred on each node, as long as the velocity in the plane is great. */
export function arrows(lattice: Lattice): Drawing {
  const { columns, u, v, values } = lattice;
  const speeds = u.map((_, node) => Math.hypot(u[node], v[node]));
  const nodes = [...speeds.keys()].filter((node) => speeds[node] > 0);
  const sorted = Float32Array.from(nodes, (node) => speeds[node]).sort();
  const usual = sorted[Math.floor(USUAL_ARROWS * sorted.length)];
  const strokes = nodes.map((node) => {
    const scale = Math.min(ARROW / usual, 1 / speeds[node]);
    const [x, y] = [node % columns, Math.floor(node / columns)];
    const [across, up] = [scale * u[node], scale * v[node]];
    const tip: Place = [x + across / 2, y + up / 2];
    const tail: Place = [x - across / 2, y - up / 2];
    return { ends: [tail, tip, ...barbs(tip, [BARB * across, BARB * up])], value: values[node] };
  });
  return drawing(lattice, strokes);
}

/** Evenly spaced streamlines of the velocity in the plane, each with an arrow's head at its middle. */
export function planeStreamlines(lattice: Lattice): Drawing {
  const { columns, rows } = lattice;
  /** For each node, whether a line has come near it. */
  const passed = new Uint8Array(columns * rows);
  /** For each node, the last seed whose line came near it, and how many steps from the seed that was. */
  const [seeds, steps] = [new Int32Array(columns * rows), new Int32Array(columns * rows)];
  const nodeAt = ([x, y]: Place): number => Math.round(y) * columns + Math.round(x);

  function heading(place: Place): Place {
    const [u, v] = [lattice.read(lattice.u, ...place), lattice.read(lattice.v, ...place)];
    const speed = Math.sqrt(u * u + v * v);
    return [u / speed, v / speed];
  }

  function forNodesNear([x, y]: Place, reach: number, visit: (node: number) => void): void {
    for (let j = Math.max(Math.ceil(y - reach), 0); j <= Math.min(y + reach, rows - 1); j++)
      for (let i = Math.max(Math.ceil(x - reach), 0); i <= Math.min(x + reach, columns - 1); i++)
        if ((i - x) ** 2 + (j - y) ** 2 < reach ** 2) visit(j * columns + i);
  }

  /** By the midpoint rule, until it leaves the fluid, stagnates, or meets a line or itself. */
  function trace(seed: Place, step: number): Place[] {
    const line: Place[] = [];
    const own = nodeAt(seed);
    for (let [x, y] = seed; line.length < MOST_STEPS;) {
      const [u, v] = heading([x, y]);
      const [across, up] = heading([x + (step * u) / 2, y + (step * v) / 2]);
      [x, y] = [x + step * across, y + step * up];
      const node = nodeAt([x, y]);
      const count = Math.sign(step) * line.length;
      const hasLooped = seeds[node] === own && Math.abs(count - steps[node]) > OWN_STEPS;
      if (!(u * across + v * up > 0.5) || passed[node] !== 0 || hasLooped) break;
      forNodesNear([x, y], 1.5, (near) => {
        if (seeds[near] !== own) [seeds[near], steps[near]] = [own, count];
      });
      line.push([x, y]);
    }
    return line;
  }

  const strokes: Parameters<typeof drawing>[1] = [];
  const stroke = (ends: Place[]): number =>
    strokes.push({ ends, value: lattice.read(lattice.values, ...ends[0]) });
  for (let x = 1; x < columns; x += GAP)
    for (let y = 1; y < rows; y++) {
      let isFree = !Number.isNaN(lattice.u[nodeAt([x, y])]) && passed[nodeAt([x, y])] === 0;
      if (isFree) forNodesNear([x, y], GAP, (node) => (isFree &&= passed[node] === 0));
      if (!isFree) continue;
      const line = [...trace([x, y], -STEP).reverse(), [x, y] as Place, ...trace([x, y], STEP)];
      if (line.length < SHORTEST_LINE) continue;
      line.forEach((place, i) => {
        forNodesNear(place, GAP / 2, (node) => (passed[node] = 1));
        if (i > 0) stroke([line[i - 1], place]);
      });
      const middle = line[line.length >> 1];
      stroke(barbs(middle, heading(middle).map((part) => LINE_BARB * part) as Place));
    }
  return drawing(lattice, strokes);
}
