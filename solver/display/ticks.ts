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
