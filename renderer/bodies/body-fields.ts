import type { FileReport } from '../../solver/index.ts';
import { keysAt, readField, writeField, type KeyPath } from '../set-up/case-document.ts';
import type { FormField } from '../set-up/form-fields.ts';

const UNITS = ['m', 'cm', 'mm', 'um', 'km', 'in', 'ft'];
const SHAPES =
  'naca file circle sphere box polygon implicit revolve extrude union intersect subtract';

export const shapeOf = (text: string, body: number): string | undefined =>
  keysAt(text, ['bodies', body]).find((key) => SHAPES.split(' ').includes(key));

/** A wall is a word, unless it has a temperature. */
function wallFields(path: KeyPath, text: string): FormField[] {
  const read = (now: string): string | null =>
    readField(now, path) ?? readField(now, [...path, 'type']);
  const type: FormField = {
    label: 'Wall',
    path,
    kind: ['slip', 'adiabatic', 'isothermal'],
    placeholder: 'default',
    read,
    write: (now, type) => writeField(now, path, type === 'isothermal' ? { type } : type),
  };
  if (read(text) !== 'isothermal') return [type];
  const isInKelvin = ['speed', 'temperature'].some((key) => readField(text, ['flow', key]));
  const temperature: FormField = {
    label: 'Temperature',
    path: [...path, 'temperature'],
    kind: 'number',
    placeholder: "the stream's",
    unit: isInKelvin ? 'K' : '× stream',
    read: (now) => readField(now, [...path, 'temperature']) ?? '',
    write: (now, temperature) => writeField(now, path, { type: 'isothermal', temperature }),
  };
  return [type, temperature];
}

/** Choosing an axis cuts the file through its middle. */
function sectionFields(path: KeyPath, text: string, file?: FileReport): FormField[] {
  const axes = ['x', 'y', 'z'];
  const [axis] = keysAt(text, path);
  if (file?.dimension !== 3 && !axis) return [];
  const middle = (k: number): number =>
    file ? Number(((file.min[k] + file.max[k]) / 2).toPrecision(6)) : 0;
  const plane: FormField = {
    label: 'Section across',
    path,
    kind: axes,
    placeholder: 'none: 3D',
    read: (now) => keysAt(now, path)[0] ?? '',
    write: (now, name) =>
      writeField(now, path, name && { [String(name)]: middle(axes.indexOf(String(name))) }),
  };
  const at = { label: `Section at ${axis}`, path: [...path, axis], placeholder: '' };
  return axis ? [plane, { ...at, kind: 'number', isRequired: true }] : [plane];
}

/** The form of one body. `file` is what is known of the file that it names. */
export function bodyFields(
  text: string,
  body: number,
  dimension: number,
  file?: FileReport,
): FormField[] {
  const at = (...keys: string[]): KeyPath => ['bodies', body, ...keys];
  const field = (
    label: string,
    path: KeyPath,
    kind: FormField['kind'],
    placeholder: string,
    more: Partial<FormField> = {},
  ): FormField => ({ label, path, kind, placeholder, ...more });
  const shape = shapeOf(text, body) ?? '';
  const smooth = field('Smooth', at('smooth'), ['true', 'false'], 'default');
  const own: Record<string, FormField[] | undefined> = {
    naca: [field('NACA digits', at('naca'), 'text', '2412', { isRequired: true })],
    circle: [field('Radius', at('circle', 'radius'), 'number', '', { isRequired: true })],
    sphere: [field('Radius', at('sphere', 'radius'), 'number', '', { isRequired: true })],
    polygon: [smooth],
    file: [
      field('Units', at('units'), UNITS, file?.units ? `the file's: ${file.units}` : 'not stated'),
      smooth,
      ...sectionFields(at('section'), text, file),
    ],
  };
  const zeros = dimension === 3 ? '0, 0, 0' : '0, 0';
  return [
    field('Body name', at('name'), 'text', `body ${body + 1}`),
    ...(own[shape] ?? []),
    field('Scale', at('scale'), 'numbers', '1'),
    field('Rotate', at('rotate'), 'numbers', dimension === 3 ? zeros : '0', { unit: '°' }),
    field('Translate', at('translate'), 'numbers', zeros),
    field('Fluid', at('fluid'), ['outside', 'inside'], 'default'),
    ...wallFields(at('wall'), text),
  ];
}
