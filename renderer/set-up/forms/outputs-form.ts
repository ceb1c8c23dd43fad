import type { Sheet } from '../sheet.ts';
import { choiceField, numberField, type FormGroup } from './field.ts';
import { areaUnit } from './flow-form.ts';
import { vectorField, zeros } from './vector.ts';

export function outputsForm(sheet: Sheet): FormGroup[] {
  const { dimension, isAxisymmetric, survey } = sheet;
  const isSolid = dimension === 3 || isAxisymmetric;
  const isSteady = survey?.settings.solve.mode === 'steady';
  return [
    {
      title: 'Coefficients',
      fields: [
        numberField('Reference length', ['reference', 'length'], {
          unit: 'm',
          hint: 'Of the Reynolds number and the moment. By default the bodies’ extent along x.',
        }),
        numberField('Reference area', ['reference', 'area'], {
          unit: areaUnit(sheet),
          hint: isSolid ? 'By default the frontal area, for a wing too.' : undefined,
        }),
        vectorField('Moment about', ['reference', 'origin'], dimension, {
          fallback: zeros(dimension),
        }),
        choiceField(
          'Error estimate',
          ['outputs', 'error'],
          { auto: 'Where it is quick', always: 'Always', never: 'Never' },
          {
            applies: survey?.settings.solve.mode !== 'unsteady',
            fallback: 'auto',
            hint: 'Of the mesh. In 3D it can triple the time of a run.',
          },
        ),
      ],
    },
    {
      title: 'Playback',
      fields: [
        numberField('Snapshots', ['outputs', 'snapshots'], {
          placeholder: isSteady ? 'none' : 'automatic',
          hint: isSteady
            ? 'Only an unsteady run keeps any.'
            : 'The most moments that are kept. By default 121, or behind a body one for each quarter of its size that the stream moves.',
        }),
      ],
    },
  ];
}
