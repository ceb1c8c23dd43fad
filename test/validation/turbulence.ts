import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { wallLaw } from '../../solver/basis/wall-law.ts';
import { parseCase } from '../../solver/index.ts';
import { readStartField } from '../../solver/io/run-folder.ts';
import { readSurface } from '../../solver/io/surface-table.ts';
import { svgPlot } from '../../solver/io/svg-plot.ts';
import { innerProduct, range, total } from '../../solver/numerics/arrays.ts';
import {
  airfoilCase,
  bulkSpeed,
  channelCase,
  CHANNELS,
  fittedPlate,
  inclinedPlate,
  PLATE,
  resolvedChannel,
  speedAt,
  spheroidCase,
} from '../support/turbulence.ts';
import { cost, imagePath, run, within } from './runs.ts';

async function solved(written, folder) {
  const out = join(folder, 'turbulent');
  const summary = await run(parseCase(JSON.stringify(written)), out);
  return { ...summary, out, field: readStartField(out) };
}

const effort = (result) =>
  `y+ ${result.yPlus.mean.toFixed(0)}, ${result.unknowns} unknowns ${cost(result)}`;

function drawProfiles(reynolds, fields) {
  const heights = range(241).map((i) => reynolds ** (i / 240));
  const lines = Object.entries(fields).map(([label, field], group) => ({
    label,
    group,
    points: heights.map((yPlus) => [yPlus, speedAt(field, yPlus / reynolds)]),
  }));
  const law = heights.map((yPlus) => [yPlus, wallLaw(yPlus)]);
  lines.push({ label: 'Law of the wall', group: lines.length, isDashed: true, points: law });
  const title = `Channel at Re_tau ${reynolds}, degree 3`;
  const plot = { title, labels: ['y+', 'U+'], isLogarithmic: [true, false], lines };
  writeFileSync(imagePath('channel-wall-law.svg'), svgPlot(plot));
}

async function channels(judge, folder) {
  let resolved;
  for (const [reynolds, [bulk, centre]] of Object.entries(CHANNELS)) {
    resolved = await solved(resolvedChannel(join(folder, 'channel.su2'), +reynolds), folder);
    const name = `Resolved channel, Re_tau ${reynolds}`;
    judge(`${name}, bulk U+`, bulkSpeed(resolved.field), ...within(bulk, 0.005), effort(resolved));
    judge(`${name}, centre U+`, speedAt(resolved.field, 1), ...within(centre, 0.005));
  }
  const uniform = (reynolds, across, enrichment, more) =>
    solved({ ...channelCase(reynolds, [2, across], { enrichment }), ...more }, folder);
  let [enriched, plain] = [];
  for (const [reynolds, across] of [
    [200, 4],
    [590, 4],
    [590, 8],
    [2000, 4],
    [2000, 8],
    [2000, 16],
  ]) {
    enriched = await uniform(reynolds, across, 'wall-law');
    plain = await uniform(reynolds, across, 'none');
    const note = `plain ${bulkSpeed(plain.field).toFixed(2)}; ${effort(enriched)}`;
    const name = `Enriched channel, Re_tau ${reynolds}, ${across} across, bulk U+`;
    judge(name, bulkSpeed(enriched.field), ...within(CHANNELS[reynolds][0], 0.03), note);
  }
  drawProfiles(2000, {
    'Enriched, 16 cells': enriched.field,
    'Plain, 16 cells': plain.field,
    Resolved: resolved.field,
  });
  const error = ({ field }) => Math.abs(bulkSpeed(field) / CHANNELS[2000][0] - 1);
  const fine = await uniform(2000, 180, 'none');
  judge('Plain, ten times the unknowns, error', error(fine), error(enriched), 1, effort(fine));
  const initial = { ...channelCase(2000, [2, 16]).initial, velocity: [10, 0] };
  const solve = { scheme: 'bdf2', endTime: 200 };
  const marched = await uniform(2000, 16, 'wall-law', { initial, solve });
  const same = within(bulkSpeed(enriched.field), 0.001);
  judge('BDF2 from half the speed, bulk U+', bulkSpeed(marched.field), ...same, effort(marched));
}

/** On both sides from x = 0.3 to 1.1: Cf, brought to the reference's place by its slope of x^-0.15. */
function plateFriction({ out, field }, degrees) {
  const direction = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
  return readSurface(join(out, 'surface.csv'), field)
    .map(({ point, shear, area }) => ({ x: innerProduct(point, direction), shear, area }))
    .filter(({ x }) => x > 0.3 && x < 1.1)
    .map(({ x, shear, area }) => ({
      x,
      area,
      cf: innerProduct(shear, direction) * (x / PLATE.x) ** 0.15,
    }));
}

function judgePlate(judge, name, result, degrees, share) {
  const all = plateFriction(result, degrees);
  const near = all.filter(({ x }) => Math.abs(x - PLATE.x) < 0.1);
  const mean = total(near.map(({ cf, area }) => cf * area)) / total(near.map(({ area }) => area));
  judge(`${name}, Cf`, mean, ...within(PLATE.cf, share), effort(result));
  const scatter = Math.max(...all.map(({ cf }) => Math.abs(cf / mean - 1)));
  judge(`${name}, farthest point from a smooth curve`, scatter, 0, 0.06);
}

async function plates(judge, folder) {
  const fitted = await solved(fittedPlate(join(folder, 'plate.su2'), [48, 40]), folder);
  judgePlate(judge, 'Fitted plate', fitted, 0, 0.015);
  for (const degrees of [15, 30])
    judgePlate(
      judge,
      `Plate at ${degrees}°`,
      await solved(inclinedPlate(degrees), folder),
      degrees,
      0.06,
    );
}

/** The wall function against a resolved wall, where density and viscosity vary across the layer. */
async function heatedPlates(judge, folder) {
  for (const [mach, temperature] of [
    [0.2, 1.2],
    [2, 1],
  ]) {
    const wall = { type: 'isothermal', temperature };
    const fitted = fittedPlate(join(folder, 'plate.su2'));
    const flow = { ...fitted.flow, mach };
    const boundaries = { ...fitted.domain.boundaries, plate: wall };
    const resolved = await solved({ ...fitted, flow, domain: { boundaries } }, folder);
    const domain = { min: [0, 0], max: [2, 0.5], boundaries: { ymin: wall, xmax: 'outflow' } };
    const modelled = await solved({ equations: 'rans-sa', flow, domain }, folder);
    const name = `Wall function at Mach ${mach}, wall temperature ${temperature}`;
    judge(`${name}, Cd`, modelled.forces.cd, ...within(resolved.forces.cd, 0.06), effort(modelled));
    const ratio = modelled.heat.total / resolved.heat.total;
    judge(`${name}, heat over the resolved wall's`, ratio, ...within(1, 0.06));
  }
}

async function enrichedPlates(judge, folder) {
  for (const degrees of [15, 30]) {
    const result = await solved(
      inclinedPlate(degrees, { method: { enrichment: 'wall-law' } }),
      folder,
    );
    judgePlate(judge, `Enriched plate at ${degrees}°`, result, degrees, 0.06);
  }
}

async function airfoil(judge, folder) {
  const level = await solved(airfoilCase(0), folder);
  judge('NACA 0012 at 0°, Cd', level.forces.cd, ...within(0.00819, 0.1), effort(level));
  const lifting = await solved(airfoilCase(10), folder);
  judge('NACA 0012 at 10°, Cl', lifting.forces.cl, ...within(1.091, 0.04), effort(lifting));
  judge('NACA 0012 at 10°, Cd', lifting.forces.cd, ...within(0.01231, 0.1));
}

async function spheroid(judge, folder) {
  const revolved = await solved(spheroidCase('axisymmetric'), folder);
  const quarter = { domain: { boundaries: { ymin: 'symmetry', zmin: 'symmetry' } } };
  for (const [name, more] of Object.entries({ whole: {}, quarter })) {
    const result = await solved(spheroidCase(3, more), folder);
    const note = `friction ${result.forces.cdFriction.toFixed(4)} for ${revolved.forces.cdFriction.toFixed(4)}; ${effort(result)}`;
    judge(
      `Spheroid, ${name}, Cd against the axisymmetric`,
      result.forces.cd,
      ...within(revolved.forces.cd, 0.1),
      note,
    );
  }
}

export const turbulenceChecks = {
  'turbulent-channel': channels,
  'turbulent-plate': plates,
  'heated-plate': heatedPlates,
  'enriched-plate': enrichedPlates,
  'turbulent-airfoil': airfoil,
  'turbulent-spheroid': spheroid,
};
