import type { FileReport } from '../../solver/index.ts';
import {
  appendItem,
  countAt,
  keysAt,
  readField,
  valueAt,
  writeField,
  type KeyPath,
} from '../set-up/case-document.ts';
import {
  choiceField,
  formulaField,
  numberField,
  textField,
  type FormField,
  type FormGroup,
} from '../set-up/forms/field.ts';
import { cornerFields, tidy, vectorField, zeros } from '../set-up/forms/vector.ts';
import { ball, COMBINATIONS, shapeAt, SHAPES, shapesIn, withShape } from './shapes.ts';
import { anglesOf } from './turning.ts';

/** Where a shape stands in a case. `file` is what is known of the file that it names. */
export interface ShapePlace {
  text: string;
  path: KeyPath;
  dimension: number;
  file?: FileReport;
}

const UNITS = {
  m: 'Metres',
  cm: 'Centimetres',
  mm: 'Millimetres',
  um: 'Micrometres',
  km: 'Kilometres',
  in: 'Inches',
  ft: 'Feet',
};
const AXES = ['x', 'y', 'z'];

/** In an axisymmetric case, a 3D shape stands among 2D ones. */
const ownDimension = ({ text, path, dimension }: ShapePlace): number =>
  SHAPES[shapeAt(text, path) ?? '']?.dimension ?? dimension;

const lengthUnit = ({ text, path }: ShapePlace): string =>
  readField(text, [...path, 'units']) || 'm';

export const unitsField = ({ text, path, file }: ShapePlace): FormField =>
  choiceField('Units', [...path, 'units'], UNITS, {
    placeholder: file?.units ? `The file’s: ${file.units}` : file ? 'Not stated' : 'Metres',
    hint:
      file && !file.units && !readField(text, [...path, 'units'])
        ? 'Until one is chosen, the file’s numbers count as metres.'
        : undefined,
  });

/** Choosing an axis cuts the file through its middle. */
function sectionFields({ text, path: shape, file }: ShapePlace): FormField[] {
  const path = [...shape, 'section'];
  const [axis] = keysAt(text, path);
  const middle = (k: number): number => (file ? tidy((file.min[k] + file.max[k]) / 2, 6) : 0);
  const plane = choiceField('Section across', path, Object.fromEntries(AXES.map((k) => [k, k])), {
    placeholder: 'None',
    applies: file?.dimension !== 2,
    hint: 'Cuts a 3D file by a plane, which makes it a 2D shape.',
    read: (now) => keysAt(now, path)[0] ?? '',
    write: (now, name) =>
      writeField(now, path, name && { [String(name)]: middle(AXES.indexOf(String(name))) }),
  });
  const options = { isRequired: true, unit: 'm' };
  return axis ? [plane, numberField(`Section at ${axis}`, [...path, axis], options)] : [plane];
}

function ownFields(place: ShapePlace, name: string): FormField[] {
  const path = [...place.path, name];
  const [dimension, unit] = [ownDimension(place), lengthUnit(place)];
  const required = { isRequired: true, unit };
  const corners = cornerFields(path, dimension, unit);
  const round = [
    numberField('Radius', [...path, 'radius'], required),
    vectorField('Centre', [...path, 'center'], dimension, { fallback: zeros(dimension), unit }),
  ];
  const fields: Record<string, FormField[] | undefined> = {
    circle: round,
    sphere: round,
    box: corners,
    naca: [
      textField('NACA digits', path, { isRequired: true, hint: 'Four or five. The chord is 1.' }),
    ],
    polygon: [
      textField('Points', path, { ...required, kind: 'points', hint: 'x, y on each line.' }),
    ],
    implicit: [
      formulaField('Formula', [...path, 'formula'], {
        isRequired: true,
        hint: 'Negative inside the body, within the box below.',
      }),
      ...corners,
    ],
    file: [textField('File', path, { kind: 'file', isRequired: true }), ...sectionFields(place)],
    extrude: [
      numberField('From z', [...path, 'from'], required),
      numberField('To z', [...path, 'to'], required),
    ],
  };
  return fields[name] ?? [];
}

export function placementFields(place: ShapePlace): FormField[] {
  const { path } = place;
  const [dimension, rotate] = [ownDimension(place), [...path, 'rotate']];
  const inSpace = vectorField('Rotate', rotate, 3, { unit: '°', fallback: zeros(3) });
  // A single angle is the one about z.
  const spelt = (text: string): string =>
    readField(text, rotate) ? writeField(text, rotate, anglesOf(valueAt(text, rotate))) : text;
  const parts = inSpace.parts?.map((part): FormField => ({
    ...part,
    read: (text) => part.read?.(spelt(text)) ?? null,
    write: (text, angle) => part.write?.(spelt(text), angle) ?? text,
  }));
  return [
    numberField('Scale', [...path, 'scale'], {
      kind: 'numbers',
      fallback: 1,
      hint: 'One factor, or one per axis. Below 0 it mirrors.',
    }),
    dimension === 3
      ? { ...inSpace, parts }
      : numberField('Rotate', rotate, { unit: '°', fallback: 0 }),
    vectorField('Translate', [...path, 'translate'], dimension, { fallback: zeros(dimension) }),
  ];
}

function partGroup(place: ShapePlace, title: string, canGo = false): FormGroup {
  const { fields, groups = [], additions } = shapeGroup(place);
  const placement = [unitsField(place), ...placementFields(place)];
  return {
    title,
    fields,
    additions,
    groups: [
      ...groups,
      { title: `Place ${title.toLowerCase()}`, isFolded: true, fields: placement },
    ],
    removable: canGo ? place.path : undefined,
  };
}

/** A shape's kind and measures, with a group for each shape within it. */
export function shapeGroup(place: ShapePlace): FormGroup {
  const { text, path, dimension } = place;
  const name = shapeAt(text, path) ?? '';
  const kinds = Object.fromEntries(shapesIn(dimension).map((each) => [each, SHAPES[each].label]));
  const kind = choiceField(
    'Kind',
    path,
    { ...kinds, ...(name && { [name]: SHAPES[name].label }) },
    {
      isRequired: true,
      isDerived: true,
      read: (now) => (readField(now, [...path, 'name']) === null ? null : name),
      write: (now, chosen) => withShape(now, path, String(chosen), dimension),
    },
  );
  const smooth = choiceField(
    'Surface',
    [...path, 'smooth'],
    { true: 'Smoothed', false: 'As given' },
    {
      applies: name === 'file' || name === 'polygon',
      fallback: name === 'file',
    },
  );
  const group = { title: 'Shape', fields: [kind, ...ownFields(place, name), smooth] };
  const inner = [...path, name];
  if (name === 'revolve' || name === 'extrude')
    return { ...group, groups: [partGroup({ text, path: inner, dimension: 2 }, 'Outline')] };
  if (!COMBINATIONS.includes(name)) return group;
  const count = countAt(text, inner);
  const canGo = count > (name === 'subtract' ? 2 : 1);
  return {
    ...group,
    note: name === 'subtract' ? 'The first part, less the others.' : undefined,
    groups: zeros(count).map((_, i) =>
      partGroup({ text, path: [...inner, i], dimension }, `Part ${i + 1}`, canGo),
    ),
    additions: [
      { label: 'Add a part', apply: (now) => appendItem(now, inner, ball(dimension, count / 2)) },
    ],
  };
}
