import { writeFileSync } from 'node:fs';
import { cost, example, imagePath, run } from './runs.ts';

/** Sucker and Brauer's fit to experiments, which scatter about it by up to a tenth. */
const measured = (re) =>
  1.18 + 6.8 / re ** 0.89 + 1.96 / Math.sqrt(re) - (4e-4 * re) / (1 + 3.64e-7 * re ** 2);

/** 2D computations: Fornberg (1980), Gautier et al. (2013), Qu et al. (2013), Henderson (1995). */
const COMPUTED = { 20: 2.0, 40: 1.4931, 100: 1.319, 200: 1.316, 500: 1.445 };
const REYNOLDS = [1, 2, 5, 10, 20, 40, 100, 200, 500];

function plot(drags) {
  const x = (re) => (70 + 190 * Math.log10(re / 0.8)).toFixed(1);
  const y = (cd) => (340 - 290 * Math.log10(cd)).toFixed(1);
  const text = (left, top, words, anchor = 'start') =>
    `<text x="${left}" y="${top}" text-anchor="${anchor}">${words}</text>`;
  const rule = (d) => `<path d="${d}" stroke="#ddd"/>`;
  const curve = (points) => `<polyline points="${points}" fill="none" stroke="#777"/>`;
  const ring = (cx, cy) => `<circle cx="${cx}" cy="${cy}" r="7" fill="none" stroke="#c2410c"/>`;
  const dot = (cx, cy) => `<circle cx="${cx}" cy="${cy}" r="3.5" fill="#0369a1"/>`;
  const along = Array.from({ length: 60 }, (_, i) => 0.85 * 1.118 ** i);
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 390" font-family="sans-serif" font-size="13">',
    '<rect width="640" height="390" fill="white"/>',
    ...REYNOLDS.map((re) => rule(`M${x(re)} 20V340`) + text(x(re), 358, re, 'middle')),
    ...[1, 2, 3, 5, 10].map((cd) => rule(`M70 ${y(cd)}H620`) + text(62, +y(cd) + 4, cd, 'end')),
    text(345, 380, 'Reynolds number', 'middle') + text(14, 180, 'Cd'),
    curve(along.map((re) => `${x(re)},${y(measured(re))}`).join(' ')),
    ...Object.entries(COMPUTED).map(([re, cd]) => ring(x(re), y(cd))),
    ...REYNOLDS.map((re, i) => dot(x(re), y(drags[i]))),
    dot(350, 70) + text(368, 74, 'Cutwater'),
    ring(350, 92) + text(368, 96, 'Published 2D computations'),
    curve('340,114 360,114') + text(368, 118, 'Experiments (fit of Sucker and Brauer)'),
    '</svg>\n',
  ].join('\n');
}

export async function dragCurve(judge, out) {
  const drags = [];
  for (const re of REYNOLDS) {
    const name = re < 47 ? 'cylinder-re40' : 'cylinder-re100';
    const summary = await run(example(name, [`flow.reynolds=${re}`]), out);
    const [reference, share] = re in COMPUTED ? [COMPUTED[re], 0.03] : [measured(re), 0.1];
    const { cd } = summary.forces;
    judge(`Re ${re}, Cd`, cd, reference * (1 - share), reference * (1 + share), cost(summary));
    drags.push(cd);
  }
  writeFileSync(imagePath('cylinder-drag.svg'), plot(drags));
}
