import { colourStops } from '../../solver/display/colouring.ts';
import { fieldLook } from '../../solver/display/fields.ts';

const STOPS = 2000;

/** A scale in this many even bands, which read as contours and take few bytes. */
export function banded(scale, count, range?) {
  const smooth = range ? colourStops(fieldLook(scale.field), range) : scale.colours;
  const colours = Array.from({ length: STOPS }, (_, i) => {
    const band = Math.floor((i * count) / STOPS);
    return smooth[Math.round((band / (count - 1)) * (smooth.length - 1))];
  });
  return { ...scale, range: range ?? scale.range, colours };
}
