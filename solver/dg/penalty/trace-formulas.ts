/** A flat side AB of a region. C is the corner farthest from it. */
export interface SideMeasures {
  area: number;
  /** The volume of ABC. */
  triangle: number;
  /** That of the whole region. */
  volume: number;
}

export type SideFormula = (degree: number, side: SideMeasures, dimension: number) => number;

/** A tensor polynomial has total degree 2p, so this is the simplex's bound on ABC. */
const largestTriangle: SideFormula = (p, { area, triangle }) =>
  ((2 * p + 1) * (p + 1) * area) / triangle;

/**
 * Bounds K in ∫ v² ≤ K ∫ v², over one side and over the region. The first two are for whole cells
 * (Warburton and Hesthaven, 2003; Hillewaert, 2013), and the rest for a cut square (Levaux et al.).
 */
export const sideFormulas = {
  simplex: (p, { area, volume }, d) => ((p + 1) * (p + d) * area) / (d * volume),
  box: (p, { area, volume }) => ((p + 1) ** 2 * area) / volume,
  triangle: largestTriangle,
  quadrangle: (p, { area, volume }) => ((2 * p + 1) ** 2 * area) / volume,
  safeQuadrangle: (p, { area, triangle }) => ((4 * p + 1) * (2 * p + 1) * area) / triangle,
  pentagon: largestTriangle,
} satisfies Record<string, SideFormula>;

/** Kummer's empirical bound (2016), for the whole border at once. */
export function kummerFormula(degree: number, surfaceOverVolume: number): number {
  return 4 * degree ** 2 * surfaceOverVolume;
}
