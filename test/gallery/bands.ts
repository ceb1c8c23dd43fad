const STOPS = 2000;

/** A scale in this many even bands, which read as contours and take few bytes. */
export function banded(scale, count, range = scale.range) {
  const colours = Array.from({ length: STOPS }, (_, i) => {
    const band = Math.floor((i * count) / STOPS);
    return scale.colours[Math.round((band / (count - 1)) * (scale.colours.length - 1))];
  });
  return { ...scale, range, colours };
}
