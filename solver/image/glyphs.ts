import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as Fontkit from 'fontkit';

/** Lengths are in ems, from the pen's place on the baseline, rightward and upward. */
export interface Glyph {
  advance: number;
  /** Of its ink. */
  box: { left: number; right: number; bottom: number; top: number };
  /** The share that is ink, of a square with this middle and side. */
  cover(x: number, y: number, side: number): number;
}

type Corner = [x: number, y: number];
type Edge = [from: Corner, to: Corner];
type Span = [from: number, to: number];

/** The font comes as a file for each. */
const SCRIPTS = ['latin', 'latin-ext', 'greek', 'cyrillic'];
const WEIGHT = 500;
const STAND_IN = '¤';
const ROWS_PER_EM = 256;
const EDGES_PER_CURVE = 6;

/** Signs that those files lack, each made of another by moving its corners. */
const DERIVED: Record<string, { from: string; advance: number; move(corner: Corner): Corner }> = {
  '∞': { from: '8', advance: 0.88, move: ([x, y]) => [0.08 + y, 0.05 + 0.8 * x] },
  '⁴': { from: '4', advance: 0.45, move: ([x, y]) => [0.65 * x, 0.38 + 0.62 * y] },
};

const require = createRequire(import.meta.url);
const fonts = new Map<string, Fontkit.Font>();
const glyphs = new Map<string, Glyph>();

/** Its reader is loaded only now, since most runs draw no letter. */
function fontOf(script: string): Fontkit.Font {
  const known = fonts.get(script);
  if (known) return known;
  const { create } = require('fontkit') as typeof Fontkit;
  const file = `@fontsource-variable/inter/files/inter-${script}-wght-normal.woff2`;
  const family = create(readFileSync(require.resolve(file))) as Fontkit.Font;
  const font = family.getVariation({ wght: WEIGHT });
  fonts.set(script, font);
  return font;
}

/** A point of a Bézier curve, by de Casteljau's rule. */
function along(controls: Corner[], t: number): Corner {
  if (controls.length === 1) return controls[0];
  const between = controls.slice(1).map(([x, y], i): Corner => {
    const [fromX, fromY] = controls[i];
    return [fromX + t * (x - fromX), fromY + t * (y - fromY)];
  });
  return along(between, t);
}

function edgesOf({ commands }: Fontkit.Path, em: number): Edge[] {
  const contours: Corner[][] = [];
  for (const { command, args } of commands) {
    const controls = args.flatMap((x, i): Corner[] => (i % 2 ? [] : [[x / em, args[i + 1] / em]]));
    if (command === 'moveTo') contours.push(controls);
    else if (command !== 'closePath') {
      const contour = contours[contours.length - 1];
      const curve = [contour[contour.length - 1], ...controls];
      const count = command === 'lineTo' ? 1 : EDGES_PER_CURVE;
      for (let i = 1; i <= count; i++) contour.push(along(curve, i / count));
    }
  }
  return contours.flatMap((contour) =>
    contour.map((corner, i): Edge => [corner, contour[(i + 1) % contour.length]]),
  );
}

/** The ink at one height. Contours may overlap, so it is wherever they wind round at all. */
function spansAt(edges: Edge[], y: number): Span[] {
  const crossings = edges
    .filter(([from, to]) => from[1] < y !== to[1] < y)
    .map(([from, to]) => ({
      x: from[0] + ((y - from[1]) / (to[1] - from[1])) * (to[0] - from[0]),
      turn: Math.sign(to[1] - from[1]),
    }))
    .sort((a, b) => a.x - b.x);
  let winding = 0;
  return crossings.flatMap(({ x, turn }, i): Span[] =>
    (winding += turn) === 0 ? [] : [[x, crossings[i + 1].x]],
  );
}

function outlined(edges: Edge[], advance: number): Glyph {
  const [xs, ys] = [0, 1].map((k) => [0, ...edges.map(([from]) => from[k])]);
  const [left, right] = [Math.min(...xs), Math.max(...xs)];
  const [bottom, top] = [Math.min(...ys), Math.max(...ys)];
  const rows = Array.from({ length: Math.ceil((top - bottom) * ROWS_PER_EM) }, (_, row) =>
    spansAt(edges, bottom + (row + 0.5) / ROWS_PER_EM),
  );
  function cover(x: number, y: number, side: number): number {
    const first = Math.round((y - side / 2 - bottom) * ROWS_PER_EM);
    const count = Math.ceil(side * ROWS_PER_EM);
    let ink = 0;
    for (let row = first; row < first + count; row++)
      for (const [from, to] of rows[row] ?? [])
        ink += Math.max(0, Math.min(to, x + side / 2) - Math.max(from, x - side / 2));
    return ink / (side * count);
  }
  return { advance, box: { left, right, bottom, top }, cover };
}

function readGlyph(letter: string): Glyph {
  const {
    from = letter,
    advance,
    move = (corner: Corner): Corner => corner,
  } = DERIVED[letter] ?? {};
  const code = from.codePointAt(0) ?? 0;
  const script = SCRIPTS.find((each) => fontOf(each).hasGlyphForCodePoint(code));
  if (!script) return glyphOf(STAND_IN);
  const font = fontOf(script);
  const { path, advanceWidth } = font.glyphForCodePoint(code);
  const edges = edgesOf(path, font.unitsPerEm).map(([a, b]): Edge => [move(a), move(b)]);
  return outlined(edges, advance ?? advanceWidth / font.unitsPerEm);
}

/** A letter of the window's font, or a sign that the font lacks it. */
export function glyphOf(letter: string): Glyph {
  const glyph = glyphs.get(letter) ?? readGlyph(letter);
  glyphs.set(letter, glyph);
  return glyph;
}
