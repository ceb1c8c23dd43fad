import { formatLength, formatTick } from './format.ts';

const CHARACTERS_ACROSS = 35;
const LEAST_STEPS = 4;
/** In pixels. */
const WIDEST_BAR = 110;

/** The largest of 1, 2, 5, 10, 20… in any decade that does not exceed a limit. */
export function roundStep(limit: number): number {
  const decade = 10 ** Math.floor(Math.log10(limit));
  return decade * ([5, 2].find((digit) => digit * decade <= limit) ?? 1);
}

export function multiplesWithin(low: number, high: number, step: number): number[] {
  const first = Math.ceil(low / step);
  const length = Math.floor(high / step) - first + 1;
  return Array.from({ length }, (_, index) => (first + index) * step);
}

/** Round values for a colour bar, each with its share of the way along it. */
export function legendTicks([low, high]: readonly number[]): { text: string; share: number }[] {
  const isCrowded = (step: number): boolean => {
    const widest = Math.max(...[low, high].map((end) => formatTick(end, step).length));
    return (widest + 1) * ((high - low) / step) > CHARACTERS_ACROSS;
  };
  let step = roundStep((high - low) / LEAST_STEPS);
  while (isCrowded(step) && multiplesWithin(low, high, roundStep(2.6 * step)).length > 1)
    step = roundStep(2.6 * step);
  return multiplesWithin(low, high, step).map((value) => ({
    text: formatTick(value, step),
    share: (value - low) / (high - low),
  }));
}

/** A round length for a picture whose pixels are this long. */
export function scaleBar(pixel: number, unit = ''): { pixels: number; text: string } {
  const length = roundStep(WIDEST_BAR * pixel);
  return { pixels: length / pixel, text: `${formatLength(length)} ${unit}`.trim() };
}
