/** In a small box, on so few cells that a sweep of it takes a moment. */
export const smallCylinder = `bodies:
  - circle: { radius: 0.5 } # the only body
flow: { mach: 0.2, reynolds: 10 }
domain: { min: [-4, -4], max: [4, 4] }
mesh: { wallSize: 0.5 }
method: { order: 1 }
`;
