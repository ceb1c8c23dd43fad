import { expect, test } from 'vitest';
import { sweepPlots } from '../../../solver/display/sweep-plots.ts';

function plotted(key, cl, uncertainty?) {
  const summary = { forces: { cd: 1.5, cl, cm: 0, drag: 2 }, uncertainty };
  const points = [1, 2].map((value) => ({ values: [value], status: 'finished', summary }));
  return sweepPlots({ variations: [{ key, values: [1, 2] }], points }).map(({ name }) => name);
}

test('a sweep of speed leads with the drag in newtons', () => {
  expect(plotted('flow.speed', 0.3)).toEqual(['drag', 'cd', 'cl']);
});

test('a lift is plotted unless it is round-off, or small and within its uncertainty', () => {
  expect(plotted('flow.reynolds', 1e-9)).toEqual(['cd']);
  expect(plotted('flow.reynolds', 5e-4, { cl: 2e-3 })).toEqual(['cd']);
  expect(plotted('flow.reynolds', 5e-4, { cl: 1e-4 })).toEqual(['cd', 'cl']);
  expect(plotted('flow.reynolds', 0.3, { cl: 0.5 })).toEqual(['cd', 'cl']);
});
