import { expect, test } from 'vitest';
import { StagePredictor } from '../../../solver/march/stage-predictor.ts';
import { range } from '../../../solver/numerics/arrays.ts';
import { largestDifference } from '../../support/solve.ts';

const wave = (t) =>
  Float64Array.from(range(40), (i) => Math.sin(i - t) + Math.cos(2 * (i - t)) / 3);

test('a travelling wave is foreseen through long steps, and a rejected step is forgotten', () => {
  const predictor = new StagePredictor(range(40));
  let [last, miss] = [wave(0), NaN];
  for (const step of range(8)) {
    predictor.next(last, () => wave(step).fill(7));
    predictor.endStep(false);
    for (const time of [0.5, 0.33, 0.62, 0.85, 1].map((stage) => 0.8 * (step + stage))) {
      last = predictor.next(last, (guess) => {
        miss = largestDifference(guess, wave(time));
        return wave(time);
      });
    }
    predictor.endStep(true);
    if (step === 0) expect(miss).toBeGreaterThan(0.1);
  }
  // The fit's ridge of 1e-5 leaves an error of about its root.
  expect(miss).toBeLessThan(1e-2);
});
