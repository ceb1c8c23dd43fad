export interface Series {
  label: string;
  x: readonly number[];
  /** Null leaves a gap. */
  y: readonly (number | null)[];
  /** By default, that of its place in the list. */
  colour?: string;
  isDashed?: boolean;
  /** Whether each point has a dot. */
  isMarked?: boolean;
  /** For each point: whether its dot is a ring, and what its read-out adds. */
  isHollow?: readonly boolean[];
  notes?: readonly string[];
}

export interface ChartAxis {
  label: string;
  isLogarithmic?: boolean;
  isReversed?: boolean;
  /** The words that 0, 1, 2… stand for. */
  categories?: readonly string[];
  /** By default, that of the data. */
  range?: readonly [low: number, high: number];
}
