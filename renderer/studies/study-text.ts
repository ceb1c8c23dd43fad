import {
  hasFailed,
  isSound,
  parameterName,
  shownValue,
  type Sweep,
  type Variation,
} from '../../solver/display/sweep.ts';

const MOST_LISTED = 3;
const TITLES: Record<string, string> = { 'flow.alpha': 'Polar', 'mesh.resolution': 'Mesh study' };

export function studyTitle({ variations }: Pick<Sweep, 'variations'>): string {
  const varied = variations.filter(({ values }, k) => k === 0 || values.length > 1);
  return (varied.length === 1 && TITLES[varied[0].key]) || varied.map(parameterName).join(' × ');
}

function spanOf({ key, values }: Variation): string {
  const texts = values.map((value) => shownValue(value, key));
  const isRange = values.length > MOST_LISTED && values.every((value) => typeof value === 'number');
  return isRange ? `${texts[0]} to ${texts.at(-1)}` : texts.join(', ');
}

/** Its values in a few words. */
export const studySpan = ({ variations }: Pick<Sweep, 'variations'>): string =>
  variations.map(spanOf).join(' × ');

/** How many points have their verdict. */
export const endedCount = ({ points }: Sweep): number =>
  points.filter(({ status }) => isSound(status) || hasFailed(status)).length;

export const pointCount = (count: number): string => `${count} ${count === 1 ? 'point' : 'points'}`;
