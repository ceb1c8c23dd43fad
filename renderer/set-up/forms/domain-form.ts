import { formatLength } from '../../../solver/display/format.ts';
import { hasKey, readField, writeField, writeKeys } from '../case-document.ts';
import { clearanceOf, presetOf, withClearance } from '../presets.ts';
import type { Sheet } from '../sheet.ts';
import { boundaryGroups } from './boundary-form.ts';
import { choiceField, numberField, type FormField, type FormGroup } from './field.ts';
import { tidy, vectorField, zeros } from './vector.ts';

/** A domain needs both corners, so typing one writes the other as it stands. */
function cornerField({ text, dimension, survey }: Sheet, corner: 'min' | 'max'): FormField {
  const unit = { min: zeros(dimension), max: zeros(dimension).fill(1) };
  const box = survey?.settings.domain ?? (hasKey(text, ['bodies', 0]) ? undefined : unit);
  const usual = box && { min: box.min.map((x) => tidy(x)), max: box.max.map((x) => tidy(x)) };
  const other = corner === 'min' ? 'max' : 'min';
  return vectorField(corner === 'min' ? 'From' : 'To', ['domain', corner], dimension, {
    fallback: usual?.[corner],
    applies: !hasKey(text, ['mesh', 'file']),
    write: (now, point) =>
      point && hasKey(now, ['domain', other])
        ? writeField(now, ['domain', corner], point)
        : writeKeys(
            now,
            ['domain'],
            point ? { ...usual, [corner]: point } : { min: point, max: point },
          ),
  });
}

function clearanceField(sheet: Sheet): FormField {
  const floor = ['domain', 'min', sheet.dimension - 1];
  return numberField('Clearance', floor, {
    unit: 'm',
    isRequired: true,
    isDerived: true,
    hint: 'Between the road and the lowest point of the bodies.',
    read: (text) =>
      Number.isNaN(Number(readField(text, floor)))
        ? readField(text, floor)
        : String(clearanceOf({ ...sheet, text }) ?? ''),
    write: (text, gap) =>
      typeof gap === 'number'
        ? withClearance({ ...sheet, text }, gap)
        : writeField(text, floor, gap),
  });
}

export function domainForm(sheet: Sheet): FormGroup[] {
  const { text, survey, dimension, isAxisymmetric } = sheet;
  const blockage = survey?.blockage;
  const canBeRound = dimension > 1 && !isAxisymmetric && !hasKey(text, ['mesh', 'file']);
  return [
    { title: 'Road', fields: presetOf(sheet) === 'ground' ? [clearanceField(sheet)] : [] },
    {
      title: 'Extent',
      facts: blockage
        ? [{ label: 'Blockage', value: `${formatLength(tidy(100 * blockage, 2))} %` }]
        : [],
      fields: [
        cornerField(sheet, 'min'),
        cornerField(sheet, 'max'),
        choiceField(
          'Shape',
          ['domain', 'shape'],
          { box: 'Box', round: 'Round' },
          { fallback: 'box', applies: canBeRound },
        ),
      ],
    },
    ...boundaryGroups(sheet),
  ];
}
