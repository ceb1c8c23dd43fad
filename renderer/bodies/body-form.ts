import { countAt, readField } from '../set-up/case-document.ts';
import { choiceField, textField, type FormGroup } from '../set-up/forms/field.ts';
import {
  boundaryValue,
  conditionAt,
  conditionField,
  hasTemperature,
  ofCondition,
  SCALAR_WALLS,
  WALLS,
  wallTemperature,
} from '../set-up/forms/state-fields.ts';
import { zeros } from '../set-up/forms/vector.ts';
import type { Sheet } from '../set-up/sheet.ts';
import { fileFacts, sizeFacts } from './body-facts.ts';
import { placementFields, shapeGroup, unitsField } from './shape-form.ts';
import { shapeAt } from './shapes.ts';

function wallGroup(sheet: Sheet, body: number): FormGroup {
  const path = ['bodies', body, 'wall'];
  const isInviscid = sheet.survey?.settings.equations === 'euler';
  const type = conditionAt(sheet.text, path);
  const temperature = {
    ...wallTemperature(sheet, 'Wall temperature', path),
    applies: hasTemperature(type),
  };
  const wall = sheet.isScalar
    ? [
        conditionField('Wall', path, SCALAR_WALLS, 'neumann'),
        ...boundaryValue('Wall', path, type || 'neumann'),
      ]
    : [
        conditionField('Wall', path, WALLS, isInviscid ? 'slip' : 'adiabatic'),
        ...ofCondition(path, type || 'isothermal', [temperature]),
      ];
  const sides = { outside: 'Outside it', inside: 'Inside it' };
  return {
    title: 'Name and wall',
    fields: [
      textField('Body name', ['bodies', body, 'name'], { fallback: `body ${body + 1}` }),
      ...wall,
      choiceField('Fluid', ['bodies', body, 'fluid'], sides, { fallback: 'outside' }),
    ],
  };
}

/** That of a file starts with what must be checked: its size, its faults and its direction. */
export function bodyForm(sheet: Sheet, body: number): FormGroup[] {
  const { text, dimension, isAxisymmetric } = sheet;
  const [path, report] = [['bodies', body], sheet.bodies?.[body]];
  const isFile = shapeAt(text, path) === 'file';
  const file = report?.file;
  const place = { text, path, dimension, file: isFile ? file : undefined };
  const units = readField(text, [...path, 'units']);
  const unit = isFile && !units && !file?.units ? '' : ' m';
  const size: FormGroup = {
    title: 'Size and units',
    facts: sizeFacts(report, dimension, unit),
    cautions: file?.warnings,
    fields: [unitsField(place)],
  };
  const placement: FormGroup = {
    title: 'Direction and place',
    turns: isAxisymmetric ? undefined : [body],
    fields: placementFields(place),
  };
  const shape = shapeGroup(place);
  const facts = report && file && fileFacts(report, file, units);
  return isFile
    ? [size, placement, wallGroup(sheet, body), { ...shape, title: 'File', facts }]
    : [shape, size, placement, wallGroup(sheet, body)];
}

export function geometryForm({ text, survey, dimension, isAxisymmetric }: Sheet): FormGroup[] {
  const all = zeros(countAt(text, ['bodies'])).map((_, i) => i);
  const dimensions = { 1: '1D', 2: '2D', 3: '3D', axisymmetric: 'Axisymmetric' };
  return [
    {
      title: 'Case',
      fields: [
        textField('Case name', ['name'], { placeholder: 'Untitled case' }),
        choiceField('Dimension', ['dimension'], dimensions),
      ],
    },
    {
      title: 'All bodies',
      facts: all.length > 0 ? sizeFacts(survey?.bounds, dimension, ' m') : [],
      turns: isAxisymmetric || all.length === 0 ? undefined : all,
    },
    {
      title: 'Case file format',
      isFolded: true,
      fields: [choiceField('Version', ['version'], { 1: '1' })],
    },
  ];
}
