import type { Case } from '../case/defaults.ts';
import { photograph, type Shot } from '../image/photograph.ts';
import { flowShot, meshShot, type ShotOptions } from '../image/shot.ts';
import type { Moment } from '../io/snapshots.ts';
import type { Summary } from '../io/summary.ts';
import type { Field } from '../post/field.ts';
import { flowViewer, meshViewer } from '../post/views.ts';
import { loadNames, loadsPresent } from '../post/wall-loads.ts';
import { timeText } from './verdict.ts';

export interface Figure {
  png: Buffer;
  caption: string;
}

type Wanted = ([name: string, subject: string, options?: ShotOptions] | false)[];

/** About 200 dots to the inch, across a page. */
const SIZES = { flat: { width: 1400, height: 680 }, solid: { width: 1400, height: 800 } };

function figureOf(shot: Shot, input: Case, subject: string, when = ''): Figure {
  const where = shot.place ? `, in the plane ${shot.place}` : '';
  return {
    png: photograph(shot, input.dimension === 3 ? SIZES.solid : SIZES.flat, {
      stream: input.flow ?? {},
    }),
    caption: `${subject}${where}${when}.`,
  };
}

export const meshFigure = (field: Field, input: Case): Figure =>
  figureOf(meshShot(meshViewer(field), { closeUp: true }), input, 'The mesh');

/** The pictures that tell most of a 2D or 3D flow of this kind. */
export function flowFigures({ field, loads }: Moment, input: Case, summary: Summary): Figure[] {
  const [view, names] = [flowViewer(field, loads), loadNames(field)];
  const present = loadsPresent(loads(), field);
  const is3D = field.domain.min.length === 3;
  const isViscous = input.equations !== 'euler';
  const hasStream = field.streamPressure !== undefined;
  const ofScalar: Wanted = [
    ['scalar', 'The scalar'],
    ['gradientMagnitude', 'The size of its gradient', { closeUp: true }],
  ];
  const ofFlow: Wanted = [
    [names.pressure, hasStream ? 'Pressure coefficient' : 'Pressure', { closeUp: true }],
    isViscous
      ? ['speed', 'Speed and streamlines', { streamlines: true }]
      : ['mach', 'Mach number and streamlines', { streamlines: true, closeUp: true }],
    isViscous && ['vorticity', 'Vorticity'],
    input.equations === 'rans-sa' && ['eddyViscosity', 'Eddy viscosity over the molecular one'],
    is3D && present.includes('shear') && [names.shear, 'Skin friction on the wall'],
    present.includes('heatFlux') && ['temperature', 'Temperature'],
  ];
  const when = summary.time === undefined ? '' : `, at time ${timeText(summary.time, summary)}`;
  return (field.isScalar ? ofScalar : ofFlow)
    .filter((each) => each !== false)
    .map(([name, subject, options]) =>
      figureOf(
        flowShot(view, name, { ...options, isUnsteady: field.isUnsteady }),
        input,
        subject,
        when,
      ),
    );
}
