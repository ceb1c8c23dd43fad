import { readField } from '../set-up/case-document.ts';
import { sheetOf } from '../set-up/sheet.ts';
import type { OpenCase } from '../stores/cases.ts';

export interface Preset {
  title: string;
  /** What it gives, or why this case cannot have it. */
  hint: string;
  parameter?: { key: string; values: string };
}

const REYNOLDS_POINTS = 6;

/** The case's own number, after the round ones below it: a flow that is steady stays so. */
function reynoldsNumbers(highest: number): number[] {
  const decade = Math.floor(Math.log10(highest));
  const round = [-2, -1, 0].flatMap((k) =>
    [1, 2, 5].map((digit) => Number(`${digit}e${decade + k}`)),
  );
  return [
    ...round.filter((value) => value >= Math.min(1, highest / 10) && value < 0.8 * highest),
    highest,
  ].slice(-REYNOLDS_POINTS);
}

/** The usual studies, with values that suit the case. */
export function presetsOf({ text, dimension }: OpenCase): Preset[] {
  const read = (...path: string[]): string | null => readField(text, path);
  const isGiven = (...path: string[]): boolean => read(...path) !== '';
  const [reynolds, speed] = [Number(read('flow', 'reynolds')), Number(read('flow', 'speed'))];
  const knudsen = Number(read('flow', 'knudsen'));
  const canTilt = isGiven('flow') && dimension !== 1 && read('dimension') !== 'axisymmetric';
  const hasOwnCells = ['file', 'cells', 'wallSize'].some((key) => isGiven('mesh', key));
  const listed = (key: string, values: number[]): Preset['parameter'] => ({
    key,
    values: values.join(', '),
  });
  const meshStudy: Preset = {
    title: 'Mesh study',
    hint: 'How much the mesh moves the answer.',
    parameter: hasOwnCells
      ? { key: 'method.order', values: '1, 2, 3' }
      : { key: 'mesh.resolution', values: 'coarse, medium, fine' },
  };
  if (sheetOf(text).isScalar) return [meshStudy];
  return [
    canTilt
      ? {
          title: 'Polar',
          hint: 'Lift, drag and moment against incidence.',
          parameter: { key: 'flow.alpha', values: dimension === 3 ? '0:12:4' : '-2:10:2' },
        }
      : { title: 'Polar', hint: 'Needs a stream in 2D or 3D.' },
    speed > 0
      ? {
          title: 'Drag against speed',
          hint: 'Drag at speeds up to that of the case.',
          parameter: listed(
            'flow.speed',
            [0.2, 0.4, 0.6, 0.8, 1].map((share) => Number((share * speed).toPrecision(4))),
          ),
        }
      : knudsen > 0
        ? {
            title: 'Drag against Knudsen number',
            hint: 'From a denser gas up to that of the case.',
            parameter: listed(
              'flow.knudsen',
              [1 / 8, 1 / 4, 1 / 2, 1].map((share) => share * knudsen),
            ),
          }
        : {
            title: 'Drag against Reynolds number',
            hint:
              reynolds > 0
                ? 'The drag curve, on logarithmic axes.'
                : 'Needs a case with a Reynolds number.',
            parameter:
              reynolds > 0 ? listed('flow.reynolds', reynoldsNumbers(reynolds)) : undefined,
          },
    meshStudy,
  ];
}
