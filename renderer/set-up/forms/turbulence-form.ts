import { turbulenceAccuracy } from '../../../solver/display/turbulence-accuracy.ts';
import type { WallTreatment } from '../../../solver/io/summary.ts';
import { countAt, valueAt } from '../case-document.ts';
import type { Sheet } from '../sheet.ts';
import { choiceField, type FormGroup } from './field.ts';

/** As far as the text tells. Otherwise the size of the wall's cells decides. */
function expectedTreatment({ text }: Sheet): WallTreatment | undefined {
  const [enrichment, wallFunction] = ['enrichment', 'wallFunction'].map((key) =>
    valueAt(text, ['method', key]),
  );
  const hasBodies = countAt(text, ['bodies']) > 0;
  if (enrichment === 'wall-law') return 'wall-law';
  if (wallFunction ?? hasBodies) return 'wall-function';
  return enrichment === 'none' || hasBodies ? 'resolved' : undefined;
}

export const accuracyOf = (sheet: Sheet): string => turbulenceAccuracy(expectedTreatment(sheet));

export function wallTreatmentGroup(sheet: Sheet): FormGroup {
  const { isTurbulent } = sheet;
  const enrichment = choiceField(
    'Enrichment',
    ['method', 'enrichment'],
    { auto: 'Automatic', none: 'None', 'wall-law': 'Law of the wall' },
    {
      fallback: 'auto',
      hint: 'Puts that law in the basis of the wall’s cells. With neither, they must resolve it.',
    },
  );
  return {
    title: 'Wall treatment',
    note: isTurbulent ? accuracyOf(sheet) : undefined,
    fields: [
      choiceField(
        'Wall function',
        ['method', 'wallFunction'],
        { true: 'On', false: 'Off' },
        {
          applies: isTurbulent,
          fallback: null,
          placeholder: 'Automatic (default)',
          hint: 'Takes the wall’s shear from the law of the wall.',
        },
      ),
      ...(isTurbulent ? [enrichment] : []),
    ],
  };
}
