import {
  hasFailed,
  isSound,
  parameterName,
  valueText,
  type Sweep,
  type Variation,
} from '../../solver/display/sweep.ts';

const MOST_LISTED = 3;

export const studyTitle = ({ variations }: Pick<Sweep, 'variations'>): string =>
  variations.map(({ key }) => parameterName(key)).join(' × ');

function spanOf({ values }: Variation): string {
  const texts = values.map((value) =>
    typeof value === 'number' ? String(value).replace('-', '\u2212') : valueText(value),
  );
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
