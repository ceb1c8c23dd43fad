/** The groups of examples, the best first in each: a line on each, under the stem of its file. */
export const GALLERY: Record<string, Record<string, string>> = {
  'Examples to start with': {
    'naca4412-laminar': 'Lift and drag of a cambered airfoil in laminar flow.',
    'cylinder-re100': 'The Kármán vortex street, with its Strouhal number.',
    'naca-flap': 'Two elements, each with its own forces and pressures.',
    dart: 'From a surface file in millimetres to forces in 3D.',
  },
  'Airfoils and wings': {
    'naca0012-inviscid': 'The classic subsonic test, whose exact drag is zero.',
    'naca-ground': 'Ground effect, above a wall that moves with the stream.',
    'naca-wing': 'An extruded section, solved as half a wing.',
    'stub-wing': 'A thick elliptic plate in viscous flow.',
  },
  'Bodies and wakes': {
    'cylinder-re40': 'A steady pair of eddies: the usual check of drag and wake length.',
    'sphere-re100': 'A ring of separated flow, in full 3D.',
    'square-bdf2': 'Shedding from sharp corners, with implicit time steps.',
    ellipse: 'A body given by one formula, at 10° to the stream.',
    arrowhead: 'Four points make a body, and its corners stay sharp.',
    'heated-bullet': 'Two shapes joined, with a wall held at 400 K.',
    'sphere-axisymmetric': 'A body of revolution, at the cost of a 2D case.',
    'ring-quarter': 'A revolved circle, with flow through its hole.',
  },
  'Ducts and waves': {
    'channel-cylinder': 'The benchmark of Schäfer and Turek, with a parabolic inflow.',
    nozzle: 'Flow inside a shape, through a throat given by a formula.',
    'taylor-green': 'A periodic box of vortices that stretch and decay.',
    'sound-pulse': 'One half reflects from a wall, and the other leaves.',
  },
  'Shock tubes': {
    sod: 'A rarefaction, a contact and a shock, from gas at rest.',
    lax: 'A strong contact close behind a shock.',
    'double-rarefaction': 'Two streams part, and leave almost nothing between them.',
    blast: 'A thin, dense shell runs into cold gas.',
  },
  'Verification, units and meshes': {
    'supersonic-vortex': 'An exact solution, against which to measure the method.',
    'cylinder-inviscid': 'D’Alembert’s paradox: any drag is the method’s error.',
    'cylinder-re20': 'A short steady wake, and quick to solve.',
    'wire-in-air': 'Speed and altitude in, newtons per metre out.',
    'cylinder-fitted': 'On an imported Gmsh mesh with named boundaries.',
    'cylinder-triangles': 'Cut from an unstructured mesh in a round domain.',
    'sphere-tetrahedra': 'A quarter of the flow, on an unstructured 3D mesh.',
  },
};
