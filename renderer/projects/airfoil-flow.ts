// Potential flow past a Joukowski airfoil, as SVG paths.

type Point = [number, number];

const CENTRE: Point = [-0.11, 0.09];
const INCIDENCE = 0.15;
const RADIUS = Math.hypot(1 - CENTRE[0], CENTRE[1]);
/** Half the circulation over π, which puts the rear stagnation point on the trailing edge. */
const SWIRL = 2 * RADIUS * Math.sin(INCIDENCE + Math.asin(CENTRE[1] / RADIUS));
const REACH = 6;
const STEPS = 160;

const turned = ([x, y]: Point, angle: number): Point => [
  x * Math.cos(angle) - y * Math.sin(angle),
  x * Math.sin(angle) + y * Math.cos(angle),
];

/** From the plane of the circle to that of the airfoil. In both, the stream is level. */
function mapped(point: Point): string {
  const [x, y] = turned(point, INCIDENCE).map((value, axis) => value + CENTRE[axis]);
  const share = 1 / (x * x + y * y);
  const [right, up] = turned([x * (1 + share), y * (1 - share)], -INCIDENCE);
  return `${right.toFixed(3)},${(-up).toFixed(3)}`;
}

function streamFunction(x: number, y: number): number {
  const distance = Math.hypot(x, y) / RADIUS;
  return distance < 1 ? 0 : y * (1 - distance ** -2) + SWIRL * Math.log(distance);
}

function heightOf(level: number, x: number): number {
  let [low, high] = [-2 * REACH, 2 * REACH];
  while (high - low > 1e-3) {
    const middle = (low + high) / 2;
    if (streamFunction(x, middle) < level) low = middle;
    else high = middle;
  }
  return low;
}

const path = (at: (share: number) => Point): string =>
  `M${Array.from({ length: STEPS + 1 }, (_, step) => mapped(at(step / STEPS))).join(' ')}`;

export const airfoil = (): string => path((share) => turned([RADIUS, 0], 2 * Math.PI * share));

export const streamline = (level: number): string =>
  path((share) => {
    const x = REACH * (2 * share - 1);
    return [x, heightOf(level, x)];
  });
