import { test } from 'vitest';

/** Set by `npm run validate -- long-tests`, which runs what would make `npm test` too slow. */
export const isLongRun = process.env.CUTWATER_LONG_TESTS === '1';

export const longTest = test.runIf(isLongRun);

/** Rows of a table of tests. */
export const longRows = <Row>(...rows: Row[]): Row[] => (isLongRun ? rows : []);

/** The first few seeds, or in a long run all. */
export const seeds = (few: number, all: number, first = 0): number[] =>
  Array.from({ length: isLongRun ? all : few }, (_, i) => first + i);
