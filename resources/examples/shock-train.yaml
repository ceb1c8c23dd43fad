# A cone leads a rod down the axis of a duct. Rod and duct slip. The Reynolds number is on the cone's radius.
name: Shock train in a duct
dimension: axisymmetric
bodies:
  - polygon: [[0.25, 0], [1.25, 0], [1.25, 0.5]]
  - box: { min: [1.25, 0], max: [13, 0.5] }
    wall: slip
flow: { mach: 5, reynolds: 800, temperature: 100 }
gas: { exponent: 0.78 }
reference: { length: 0.5 }
domain:
  min: [0, 0]
  max: [12.5, 1.25]
  boundaries: { xmin: inflow, xmax: outflow, ymax: slip }
mesh: { type: unstructured, cells: [200, 20] }
method: { order: 2 }
