export interface PlotAxis {
  place(value: number): number;
  ticks: { value: number; text: string }[];
}

const MARGIN = 0.04;
/** About as many as an axis has, at the least. */
const TICKS = 4;

function spelled(value: number): string {
  const rounded = Number(value.toPrecision(10));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e7);
  return (isPlain ? String(rounded) : rounded.toExponential()).replaceAll('-', '\u2212');
}

function multiples(start: number, span: number, step: number): number[] {
  const first = Math.ceil(start / step);
  const length = Math.floor((start + span) / step) - first + 1;
  return Array.from({ length }, (_, i) => (first + i) * step);
}

function roundValues(start: number, span: number): number[] {
  const decade = 10 ** Math.floor(Math.log10(span / TICKS));
  const digit = [5, 2].find((each) => each * decade <= span / TICKS) ?? 1;
  return multiples(start, span, digit * decade);
}

/** Powers of ten, and where those are few, round values between them. */
function roundPowers(start: number, span: number): number[] {
  if (span < 1) return roundValues(10 ** start, 10 ** (start + span) - 10 ** start);
  if (span > 3)
    return multiples(start, span, Math.ceil(span / (2 * TICKS))).map((power) => 10 ** power);
  return multiples(start - 1, span + 1, 1)
    .flatMap((power) => [1, 2, 5].map((digit) => digit * 10 ** power))
    .filter((value) => value >= 10 ** start && value <= 10 ** (start + span));
}

/** Maps a range, with a margin, onto the page, and finds round values in it. */
export function axisOf(range: number[], [from, to]: number[], isLogarithmic = false): PlotAxis {
  const warp = isLogarithmic ? Math.log10 : Number;
  const [low, high] = range.map(warp);
  const margin = Math.max(MARGIN * (high - low), 1e-6 * Math.abs(high)) || 1;
  const [start, span] = [low - margin, high - low + 2 * margin];
  const values = (isLogarithmic ? roundPowers : roundValues)(start, span);
  const isWide = isLogarithmic && span > 6;
  return {
    place: (value) => from + ((to - from) * (warp(value) - start)) / span,
    ticks: values.map((value) => ({
      value,
      text: isWide ? `1e${spelled(Math.round(Math.log10(value)))}` : spelled(value),
    })),
  };
}

/** Words at 0, 1, 2 and so on. */
export const categoryAxis = (words: readonly string[], [from, to]: number[]): PlotAxis => ({
  place: (value) => from + ((to - from) * (value + 0.5)) / words.length,
  ticks: words.map((text, value) => ({ value, text })),
});
