import {
  appendItem,
  countAt,
  hasKey,
  keysAt,
  readField,
  valueAt,
  writeKeys,
  type KeyPath,
} from '../set-up/case-document.ts';
import { tidy, zeros } from '../set-up/forms/vector.ts';
import { hasDimension, type Sheet } from '../set-up/sheet.ts';

interface ShapeKind {
  label: string;
  /** The one that it is confined to. */
  dimension?: 2 | 3;
  /** A first one, of about unit size. */
  first(dimension: number): string | object;
}

const cube = (dimension: number, half: number): { min: number[]; max: number[] } => ({
  min: zeros(dimension).fill(-half),
  max: zeros(dimension).fill(half),
});

export const ball = (dimension: number, shift = 0): object => ({
  [dimension === 3 ? 'sphere' : 'circle']: {
    radius: 0.5,
    ...(shift && { center: zeros(dimension).with(0, shift) }),
  },
});

const pair = (dimension: number): object[] => [ball(dimension), ball(dimension, 0.5)];

export const SHAPES: Record<string, ShapeKind> = {
  file: { label: 'File', first: () => 'geometry/' },
  naca: { label: 'NACA section', dimension: 2, first: () => '2412' },
  circle: { label: 'Circle', dimension: 2, first: () => ({ radius: 0.5 }) },
  sphere: { label: 'Sphere', dimension: 3, first: () => ({ radius: 0.5 }) },
  box: { label: 'Box', first: (dimension) => cube(dimension, 0.5) },
  polygon: {
    label: 'Polygon',
    dimension: 2,
    first: () => [
      [0, 0],
      [1, -0.3],
      [1, 0.3],
    ],
  },
  implicit: {
    label: 'Formula',
    first: (dimension) => ({
      formula: `(x / 0.5)^2 + (y / 0.25)^2${dimension === 3 ? ' + (z / 0.25)^2' : ''} - 1`,
      ...cube(dimension, 0.6),
    }),
  },
  revolve: { label: 'Revolved outline', dimension: 3, first: () => ({ naca: '0030' }) },
  extrude: {
    label: 'Extruded outline',
    dimension: 3,
    first: () => ({ ...ball(2), from: -1, to: 1 }),
  },
  union: { label: 'Union', first: pair },
  intersect: { label: 'Intersection', first: pair },
  subtract: { label: 'Subtraction', first: pair },
};

export const COMBINATIONS = ['union', 'intersect', 'subtract'];

export const shapeAt = (text: string, path: KeyPath): string | undefined =>
  keysAt(text, path).find((key) => Object.hasOwn(SHAPES, key));

export const shapesIn = (dimension: number): string[] =>
  Object.keys(SHAPES).filter((name) => (SHAPES[name].dimension ?? dimension) === dimension);

export const bodyName = (text: string, body: number): string =>
  readField(text, ['bodies', body, 'name']) || `body ${body + 1}`;

/** A combination takes over the parts of another, or has the shape as its first. */
export function withShape(text: string, path: KeyPath, name: string, dimension: number): string {
  const old = shapeAt(text, path) ?? name;
  const [before, section] = [old, 'section'].map((key) => valueAt(text, [...path, key]));
  const parts = COMBINATIONS.includes(old)
    ? (before as object)
    : [{ [old]: before, ...(section !== undefined && { section }) }, ball(dimension, 0.5)];
  const isKept = COMBINATIONS.includes(name) && before !== undefined;
  const changed = writeKeys(text, path, { [name]: isKept ? parts : SHAPES[name].first(dimension) });
  return old === name
    ? changed
    : writeKeys(changed, path, { [old]: undefined, section: undefined });
}

/** Those that suit the case. One with nothing in it yet takes any. */
export function addableShapes({ text, dimension }: Sheet): string[] {
  const all = hasDimension(text) ? shapesIn(dimension) : Object.keys(SHAPES);
  return all.filter((name) => name !== 'file');
}

/** As large as the bodies that are there and behind them, or with none in the middle of the domain. */
export function withNewBody({ text, dimension, survey }: Sheet, name: string): string {
  const shape = { [name]: SHAPES[name].first(dimension) };
  const bounds = countAt(text, ['bodies']) > 0 ? survey?.bounds : undefined;
  const isBounded = hasKey(text, ['domain', 'min']) || hasKey(text, ['mesh', 'file']);
  const box = bounds ?? (isBounded ? survey?.settings.domain : undefined);
  if (box?.min.length !== dimension) return appendItem(text, ['bodies'], shape);
  const sides = box.min.map((low, k) => box.max[k] - low);
  const scale = tidy(
    bounds ? Math.min(sides[0], Math.max(...sides.slice(1)) * 8) : Math.min(...sides) / 5,
    1,
  );
  const translate = box.min
    .map((low, k) => (bounds && k === 0 ? box.max[0] + scale : low + sides[k] / 2))
    .map((x) => tidy((Math.round((10 * x) / scale) * scale) / 10));
  return appendItem(text, ['bodies'], { ...shape, ...(scale !== 1 && { scale }), translate });
}

/** The copy lies behind the body, clear of it. */
export function withBodyCopied({ text, dimension, bodies }: Sheet, body: number): string {
  const original = valueAt(text, ['bodies', body]) as { translate?: unknown };
  const { min = [0], max = [1] } = bodies?.[body] ?? {};
  const place = Array.isArray(original.translate) ? original.translate : zeros(dimension);
  const translate = place.with(0, tidy(Number(place[0]) + tidy(1.5 * (max[0] - min[0]), 2)));
  const name = `${bodyName(text, body)} copy`;
  return appendItem(text, ['bodies'], { ...original, name, translate });
}
