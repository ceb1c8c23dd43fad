/** A seeded generator of numbers in [0, 1): Park and Miller's, past its first few values. */
export function seeded(seed) {
  let state = (seed * 7919 + 12345) % 2147483647;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  for (let i = 0; i < 5; i++) next();
  return next;
}

export const GRID = { domain: { min: [-1, -1], max: [1, 1] }, cells: [16, 16], size: 1 / 8 };

/**
 * A random body on GRID, with its exact area where that is known. A third of the seeds put its
 * measures on grid lines and nodes, and a third miss those by a hair.
 */
export function randomBody(seed) {
  const random = seeded(seed);
  const placement = seed % 3;
  const between = (low, high) => low + (high - low) * random();
  const length = (low, high) => {
    const value = between(low, high);
    if (placement === 0) return value;
    const hair = placement === 1 ? 0 : (random() - 0.5) * 10 ** between(-16, -2);
    return Math.round(value / GRID.size) * GRID.size + hair;
  };
  const [x, y] = [length(-0.15, 0.15), length(-0.15, 0.15)];
  const [a, b] = [length(0.25, 0.6), length(0.25, 0.6)];
  const angle = placement === 0 ? between(0, Math.PI) : (Math.PI / 4) * Math.floor(between(0, 4));
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  const u = `((x - ${x}) * ${c} + (y - ${y}) * ${s})`;
  const v = `((y - ${y}) * ${c} - (x - ${x}) * ${s})`;
  const implicit = (formula) => ({
    implicit: {
      formula: `${10 ** between(-8, 8)} * (${formula})`,
      min: [-0.95, -0.95],
      max: [0.95, 0.95],
    },
  });
  const circle = { circle: { radius: a, center: [x, y] } };
  const box = { box: { min: [x - a, y - b], max: [x + a, y + b] } };
  const quadrant = { box: { min: [x, y], max: [x + a, y + a] } };
  const shapes = [
    { body: circle, area: Math.PI * a * a },
    { body: box, area: 4 * a * b },
    { body: implicit(`(${u} / ${a})^2 + (${v} / ${b})^2 - 1`), area: Math.PI * a * b },
    { body: implicit(`abs(${u}) / ${a} + abs(${v}) / ${b} - 1`), area: 2 * a * b },
    { body: { union: [circle, quadrant] }, area: (0.75 * Math.PI + 1) * a * a },
    { body: { subtract: [circle, quadrant] }, area: 0.75 * Math.PI * a * a },
    { body: { intersect: [circle, quadrant] }, area: 0.25 * Math.PI * a * a },
    {
      body: implicit(`hypot(${u}, ${v}) - ${a} * (1 + 0.15 * cos(5 * atan2(${v}, ${u})))`),
      area: Math.PI * a * a * (1 + 0.15 ** 2 / 2),
    },
    { body: { subtract: [box, { box: { min: [x, y], max: [x + a, y + b] } }] }, area: 3 * a * b },
    {
      body: {
        union: [circle, { circle: { radius: 0.25, center: [x + a * c * 0.8, y + a * s * 0.8] } }],
      },
    },
  ];
  return shapes[Math.floor(seed / 3) % shapes.length];
}

export const closedBox = (type = 'slip') => ({
  ...GRID.domain,
  boundaries: { xmin: type, xmax: type, ymin: type, ymax: type },
});

/** Bodies of unit length along x. */
export const BODIES = {
  cylinder: { circle: { radius: 0.5 } },
  ellipse: { implicit: { formula: '4 * x^2 + 16 * y^2 - 1', min: [-0.6, -0.3], max: [0.6, 0.3] } },
  square: { box: { min: [-0.5, -0.5], max: [0.5, 0.5] } },
};
