import {
  turbulenceAccuracy,
  wallTreatmentOf,
} from '../../../solver/display/turbulence-accuracy.ts';
import type { Sheet } from '../sheet.ts';
import { choiceField, type FormGroup } from './field.ts';

/** Of the wall treatment that a run would take, once the survey is of a turbulent case. */
export function accuracyOf({ survey }: Sheet): string {
  const settings = survey?.settings;
  return turbulenceAccuracy(
    settings?.equations === 'rans-sa' ? wallTreatmentOf(settings.method) : undefined,
  );
}

export function wallTreatmentGroup(sheet: Sheet): FormGroup {
  const { isTurbulent } = sheet;
  const enrichment = choiceField(
    'Enrichment',
    ['method', 'enrichment'],
    { auto: 'Automatic', none: 'None', 'wall-law': 'Law of the wall' },
    { hint: 'Puts that law in the basis of the wall’s cells. With neither, they must resolve it.' },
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
          placeholder: 'Automatic',
          hint: 'Takes the wall’s shear from the law of the wall.',
        },
      ),
      ...(isTurbulent ? [enrichment] : []),
    ],
  };
}
