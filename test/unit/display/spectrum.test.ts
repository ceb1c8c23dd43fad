import { expect, test } from 'vitest';
import { spectrumOf } from '../../../solver/display/spectrum.ts';

test('the peak of an unevenly sampled wave has its frequency and amplitude', () => {
  const times = Array.from({ length: 70 }, (_, i) => 100 + 0.55 * i + 0.15 * Math.sin(i));
  const values = times.map((time) => 1.3 + 0.32 * Math.sin(2 * Math.PI * 0.165 * time));
  const { frequencies, amplitudes, peak } = spectrumOf(times, values);
  expect(Math.abs(frequencies[peak] / 0.165 - 1)).toBeLessThan(0.005);
  expect(Math.abs(amplitudes[peak] / 0.32 - 1)).toBeLessThan(0.01);
  expect(amplitudes[2 * peak]).toBeLessThan(0.003);
  expect(spectrumOf(times.slice(0, 5), values)).toBeUndefined();
});
