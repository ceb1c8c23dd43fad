/** Where the immersed lower wall lies. The upper one is the side at 1. */
export const FLOOR = 0.07;
const GAP = 1 - FLOOR;

/** Couette flow at constant viscosity, between a Langmuir body and a lid that moves with the stream. */
export function slipCouette({ flow, gas, temperature, dimension = 2, size = 1, ...rest }) {
  const corner = (along, across) => [along * size, across * size, along * size].slice(0, dimension);
  const span = dimension === 3 ? { zmin: 'periodic' } : {};
  return {
    bodies: [
      {
        box: { min: corner(-1, -1), max: corner(2, FLOOR) },
        wall: { type: 'langmuir', temperature },
      },
    ],
    flow,
    gas: { viscosity: 'constant', ...gas },
    reference: { length: size },
    domain: {
      min: corner(0, 0),
      max: corner(1, 1),
      boundaries: { xmin: 'periodic', ymax: { type: 'isothermal', velocity: 'stream' }, ...span },
    },
    mesh: { cells: [2, 4, 2].slice(0, dimension) },
    solve: { tolerance: 1e-10 },
    ...rest,
  };
}

/** 1 - α of Xiao et al., equations 16 and 17, in kelvin and for a pressure over the stream's. */
export function bareShare({ knudsen, pressure, stream, wall, heat = 5255, isMonatomic = false }) {
  const betaP =
    ((Math.sqrt(Math.PI / 32) * Math.PI) / 1.1908 ** 2) *
    (stream / wall) *
    Math.exp(heat / (8.314462618 * wall)) *
    (pressure / knudsen);
  return 1 / (1 + (isMonatomic ? betaP : Math.sqrt(betaP)));
}

/** In ratios to the stream, for this slip and ratio of the wall's temperature. */
export function exactCouette({ mach, reynolds }, slip, wall, gamma = 1.4, prandtl = 0.72) {
  const onWall = wall + slip * (1 - wall);
  const specificHeat = 1 / ((gamma - 1) * mach ** 2);
  const bulge = (prandtl * (1 - slip) ** 2) / (2 * specificHeat);
  const conduction = (specificHeat / prandtl) * (1 - onWall + bulge);
  const heatFlux = (conduction + slip * (1 - slip)) / (GAP * reynolds);
  const height = (y) => (y - FLOOR) / GAP;
  return {
    velocity: (y) => slip + (1 - slip) * height(y),
    temperature: (y) => onWall + (1 - onWall + bulge * (1 - height(y))) * height(y),
    heatFlux,
    stanton: heatFlux / (0.5 + specificHeat * (1 - wall)),
  };
}
