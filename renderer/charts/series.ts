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
}

export interface ChartAxis {
  label: string;
  isLogarithmic?: boolean;
  isReversed?: boolean;
  /** By default, that of the data. */
  range?: readonly [low: number, high: number];
}
