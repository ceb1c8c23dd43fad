const lines = { streamlines: true };
const vortices = (level) => ({ isoSurfaces: [{ quantity: 'qCriterion', level }] });

/** What tells most of each example. `x` is the span of the picture, and `y` and `z` are its middle. */
export const views = {
  arrowhead: { field: 'speed', x: [-0.6, 2.9], ...lines },
  'channel-cylinder': { field: 'speed', x: [0.04, 0.69], y: 0.205 },
  'cylinder-fitted': { field: 'vorticity', x: [-1.5, 3.1], edges: true, range: [-4, 4] },
  'cylinder-inviscid': { field: 'cp', x: [-2, 2], range: [-2, 1.4], ...lines },
  'cylinder-re100': { field: 'vorticity', x: [-1.5, 11], range: [-2, 2] },
  'cylinder-re20': { field: 'cp', x: [-1.7, 2.7], ...lines },
  'cylinder-re40': { field: 'speed', x: [-1.3, 3.9], ...lines },
  'cylinder-triangles': { field: 'cp', x: [-1.6, 2.4], edges: true },
  dart: { field: 'cf' },
  ellipse: { field: 'vorticity', x: [-0.85, 1.55], y: 0.08 },
  'heated-bullet': { field: 'temperature', x: [-0.8, 2.4] },
  'naca-flap': { field: 'cp', x: [-0.3, 1.55], y: 0.03, range: [-2.5, 2], ...lines },
  'naca-ground': { field: 'speed', x: [-0.35, 1.55], y: 0.2 },
  'naca-wing': {
    field: 'cp',
    wallOnly: true,
    x: [-0.75, 1.75],
    angles: { azimuth: -0.9, elevation: 0.55 },
  },
  'naca0012-inviscid': { field: 'mach', x: [-0.3, 1.3], y: 0.05, range: [0.38, 0.68] },
  'naca4412-laminar': { field: 'speed', x: [-0.3, 1.6], y: 0.05, ...lines },
  nozzle: { field: 'speed', x: [1, 3.8] },
  'ring-quarter': { field: 'cf', x: [-3.3, 3.3], angles: { azimuth: -0.95, elevation: 0.3 } },
  'sound-pulse': { field: 'pressure' },
  'sphere-axisymmetric': { field: 'vorticity', x: [-1.1, 2.7], ...lines },
  'sphere-re100': { field: 'speed', x: [-0.9, 2.4], ...lines },
  'sphere-tetrahedra': { field: 'cp', x: [-1.75, 2.55], edges: true },
  'square-bdf2': { field: 'totalPressureLoss', x: [-1.8, 10.5] },
  'stub-wing': {
    field: 'speed',
    x: [-0.8, 1.5],
    z: 0.03,
    angles: { azimuth: -0.5, elevation: 0.45 },
  },
  'supersonic-vortex': { field: 'density', x: [-0.55, 1.95], y: 0.69 },
  'taylor-green': {
    field: 'vorticityZ',
    ...vortices(0.15),
    range: [-1.6, 1.6],
    x: [-7, 7],
    angles: { azimuth: -0.55, elevation: 0.35 },
  },
  'wire-in-air': { field: 'vorticity', x: [-1.3e-4, 3.7e-4] },
};
