import { readFileSync } from 'node:fs';
import type { Case } from '../case/defaults.ts';
import { conditionsOf } from '../display/conditions.ts';
import type { Fact } from '../display/fact.ts';
import { formatConditions } from '../display/format.ts';
import { heatFacts, scalarFacts, turbulenceFacts } from '../display/summary-facts.ts';
import { turbulenceAccuracy } from '../display/turbulence-accuracy.ts';
import type { Forces, Summary } from '../io/summary.ts';
import { svgPlot, type Plot } from '../io/svg-plot.ts';
import { chunks } from '../numerics/arrays.ts';
import { conditionFacts, meshFacts, methodFacts, referenceFacts, wakeFacts } from './facts.ts';
import type { Figure } from './figures.ts';
import { forceColumns, headlines } from './forces.ts';
import { Markup, markup } from './html.ts';
import { verdictOf } from './verdict.ts';

export interface Report {
  title: string;
  notes?: string;
  version: string;
  date: Date;
  input: Case;
  summary: Summary;
  caseText: string;
  /** The first stands beside the headline figures. */
  figures: Figure[];
  mesh?: Figure;
  profiles: Plot[];
  walls: Plot[];
  history: Plot[];
}

const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
const PLOT_SIZES = [
  { width: 800, height: 300 },
  { width: 392, height: 270 },
];

const factList = (facts: readonly Fact[]): Markup =>
  markup`<dl>${facts.map(({ label, value }) => markup`<div><dt>${label}</dt><dd>${value}</dd></div>`)}</dl>`;

const figureOf = ({ png, caption }: Figure): Markup =>
  markup`<figure><img alt="${caption}" src="data:image/png;base64,${png.toString('base64')}"><figcaption>${caption}</figcaption></figure>`;

/** In rows of one or two. */
const plotRows = (plots: readonly Plot[], across: number): Markup[] =>
  chunks(plots, across).map((row) => {
    const drawn = row.map(
      (plot) => new Markup(svgPlot({ ...plot, size: PLOT_SIZES[row.length - 1] })),
    );
    return markup`<figure class="plots">${drawn}</figure>`;
  });

/** Nothing without blocks. The heading is bound to the first, so that no page ends on it. */
function section(heading: string, blocks: readonly (Markup | false | undefined)[]): Markup {
  const [first, ...rest] = blocks.filter(Boolean);
  return markup`${first && markup`<section><div class="whole"><h2>${heading}</h2>${first}</div>${rest}</section>\n`}`;
}

function outcome({ input, summary }: Report): Markup {
  const { label, text, isFinal } = verdictOf(summary);
  const tiles = headlines(input, summary).map(
    ({ label, value, detail }) =>
      markup`<div><dt>${label}</dt><dd>${value}</dd>${detail && markup`<dd class="detail">${detail}</dd>`}</div>`,
  );
  const warnings = summary.warnings.map((warning) => markup`<li>${warning}</li>`);
  return markup`<p class="verdict ${isFinal ? 'final' : 'unfinished'}"><strong>${label}.</strong> ${text}</p>
${tiles.length > 0 && markup`<dl class="headlines">${tiles}</dl>`}
${summary.wallTreatment && markup`<p class="note">${turbulenceAccuracy(summary.wallTreatment)}</p>`}
${warnings.length > 0 && markup`<aside><strong>${warnings.length > 1 ? 'Warnings' : 'Warning'}</strong><ul>${warnings}</ul></aside>`}`;
}

function forceTable({ input, summary }: Report): Markup | undefined {
  const { forces } = summary;
  if (!forces) return undefined;
  const headed = forceColumns(input, summary);
  const row = (name: string, of: Forces): Markup =>
    markup`<tr><th scope="row">${name}</th>${headed.map(({ text }) => markup`<td>${text(of)}</td>`)}</tr>`;
  return markup`<table>
<thead><tr><th>Body</th>${headed.map(({ heading }) => markup`<th>${heading}</th>`)}</tr></thead>
<tbody>${forces.bodies.map((body) => row(body.name, body))}${forces.bodies.length > 1 && row('Total', forces)}</tbody>
</table>`;
}

const pair = (left: readonly Fact[], right: readonly Fact[]): Markup =>
  markup`<div class="pair">${factList(left)}${factList(right)}</div>`;

/** One list in two columns of even length. */
const columns = (facts: readonly Fact[]): Markup =>
  pair(facts.slice(0, Math.ceil(facts.length / 2)), facts.slice(Math.ceil(facts.length / 2)));

function unitsNote({ flow, scalar }: Case): Markup | undefined {
  if (scalar || flow?.speed !== undefined) return undefined;
  const text = flow
    ? 'Density, velocity, pressure and temperature are ratios to the free stream. Time is in length units over its speed.'
    : 'The case has no free stream, so values are in the units of its initial state.';
  return markup`<p class="note">${text}</p>`;
}

export function reportPage(report: Report): string {
  const { title, notes, input, summary, figures, mesh } = report;
  const style = new Markup(readFileSync(new URL('report.css', import.meta.url), 'utf8'));
  const date = report.date.toLocaleDateString('en-GB', { dateStyle: 'long' });
  const { label, isFinal } = verdictOf(summary);
  const wake = [...wakeFacts(summary), ...heatFacts(summary)];
  const isSteady = input.solve.mode === 'steady';
  const onWall = input.scalar ? 'On the wall' : 'Loads on the wall';
  // A page that is read alone must still say that its run is unfinished.
  const alarm = !isFinal && new Markup(`@page { @top-right { content: '${label}'; } }`);
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${style}${alarm}</style>
</head>
<body>
<main>
<header>
<h1>${title}</h1>
<p><span>${formatConditions(conditionsOf(input))}</span><span>${date} · Cutwater ${report.version}</span></p>
</header>
${outcome(report)}
${figures.slice(0, 1).map(figureOf)}
${notes?.trim() && markup`<section><h2>Notes</h2><p class="notes">${notes.trim().replaceAll('\r', '')}</p></section>`}
${section('Forces', [forceTable(report), summary.forces && wake.length > 0 && columns(wake)])}
${section('Results', [summary.scalar && columns(scalarFacts(summary))])}
${section(input.scalar ? 'Conditions' : 'Conditions and reference values', [markup`${columns([...conditionFacts(input, summary), ...referenceFacts(input, summary)])}${unitsNote(input)}`])}
${section(input.scalar ? 'Solution' : 'Flow', [...figures.slice(1).map(figureOf), ...plotRows(report.profiles, 2)])}
${section(isSteady ? onWall : `${onWall}, at the end of the run`, plotRows(report.walls, 1))}
${section(isSteady ? 'Convergence' : 'Force history', plotRows(report.history, isSteady ? 2 : 1))}
${section('Mesh and method', [pair([...meshFacts(input, summary), ...turbulenceFacts(summary)], methodFacts(input, summary)), mesh && figureOf(mesh)])}
${section('Case file', [markup`<pre>${report.caseText}</pre>`])}
</main>
</body>
</html>
`.text;
}
