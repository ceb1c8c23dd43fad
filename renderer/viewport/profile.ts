import { fieldLook, fieldTitle, lengthUnit } from '../../solver/display/fields.ts';
import type { ChartAxis, Series } from '../charts/series.ts';
import type { ShownResult } from './use-result.ts';

export interface Profile {
  title: string;
  series: Series[];
  x: ChartAxis;
  y: ChartAxis;
}

/** The field along a result's line: against a coordinate, if the line runs along an axis. */
export function profileOf(shown: ShownResult | undefined): Profile | undefined {
  const [ends, sample] = [shown?.views.line, shown?.answers.line];
  if (!shown || !ends || !sample) return undefined;
  const { field, stream } = shown;
  const changing = [...ends.from.keys()].filter((k) => ends.from[k] !== ends.to[k]);
  const axis = changing.length === 1 ? changing[0] : undefined;
  const abscissa = axis === undefined ? 'Distance' : 'xyz'[axis];
  const label = fieldTitle(fieldLook(field), stream);
  const x = axis === undefined ? sample.distances : sample.points.map((point) => point[axis]);
  const [first, last] = [x[0], x[x.length - 1]];
  return {
    title: `${fieldLook(field).label} along ${axis === undefined ? 'the line' : abscissa}`,
    series: [{ label, x, y: sample.values[field] }],
    x: {
      label: [abscissa, lengthUnit(stream)].filter(Boolean).join(', '),
      range: [Math.min(first, last), Math.max(first, last)],
    },
    y: { label },
  };
}
