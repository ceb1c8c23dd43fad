import { expect, test } from 'vitest';
import { InputError, parseCase } from '../../../solver/index.ts';

const WING = 'equations: rans-sa\nbodies:\n  - naca: "0012"\nflow: { mach: 0.15, reynolds: 6e6 }\n';
const TUBE = ['bodies=[]', 'domain={ min: [0], max: [1] }'];

function issuesOf(overrides) {
  try {
    parseCase(WING, { overrides });
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.issues;
    throw error;
  }
}

test.for([
  [[]],
  [['flow={ speed: 50 }', 'method.wallFunction=true', 'method.enrichment=none']],
  [['flow.reynolds=null', 'gas.mu=1e-6', 'method.enrichment=wall-law', 'method.viscous=br2']],
  [['dimension=axisymmetric', 'solve.scheme=bdf2', 'bodyForce=[1, 2 * y]']],
  [['bodies=[{ sphere: { radius: 1 } }]', 'outputs.error=never', 'method.shocks=viscosity']],
  // As the folder of a laminar run has it.
  [['equations=navier-stokes', 'method.wallFunction=false', 'method.enrichment=none']],
  [['equations=euler', 'method={ order: 1, quadrature: taylor }', 'bodyForce=[0, -1]']],
])('%j is accepted', ([overrides]) => {
  expect(issuesOf(overrides)).toEqual([]);
});

test.for([
  [['flow.reynolds=null'], 'equations', /needs a viscosity/],
  [['flow={ speed: 50 }', 'gas.mu=0'], 'equations', /gas.mu above 0/],
  [TUBE, 'equations', /this one is 1D/],
  [['flow={ mach: 2, knudsen: 0.01 }'], 'flow.knudsen', /rarefied.*flow.reynolds/],
  [['bodies.0.wall=langmuir'], 'bodies[0].wall.type', /rarefied.*isothermal/],
  [['domain.boundaries.ymin=langmuir'], 'domain.boundaries.ymin.type', /rarefied/],
  [['solve.scheme=ssprk53'], 'solve.scheme', /explicit/],
  [['solve={ scheme: rk4, endTime: 1 }'], 'solve.scheme', /explicit/],
  [['method.shocks=limiter'], 'method.shocks', /use viscosity/],
  [['method.quadrature=taylor'], 'method.quadrature', /use gauss/],
  [['method.viscous=br1'], 'method.viscous', /must be br2/],
  [['method.viscous=sipg'], 'method.viscous', /must be br2/],
  [['method.enrichment=step'], 'method.enrichment', /auto, none, wall-law/],
  [['method.order=0'], 'method.order', /at least 1/],
  [['mesh.adapt={ levels: 2 }'], 'mesh.adapt', /cannot adapt/],
  [['solve.accuracy={ cd: 0.01 }'], 'solve.accuracy', /error estimate/],
  [['outputs.error=always'], 'outputs.error', /no error estimate/],
  [['method={ enrichment: wall-law, wallFunction: true }'], 'method.wallFunction', /either/],
  [['equations=null', 'method.enrichment=wall-law'], 'method.enrichment', /only to.*rans-sa/],
  [['equations=euler', 'method.wallFunction=true'], 'method.wallFunction', /only to.*rans-sa/],
  [['bodyForce=[1]'], 'bodyForce', /2 entries/],
  [['equations=euler', 'bodyForce=[1, 0, 0]'], 'bodyForce', /2 entries/],
])('%j is refused once, by its key', ([overrides, key, message]) => {
  expect(issuesOf(overrides)).toMatchObject([{ key, message: expect.stringMatching(message) }]);
});
