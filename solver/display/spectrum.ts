import FFT from 'fft.js';

export interface Spectrum {
  /** In cycles for each unit of time. */
  frequencies: number[];
  /** Of the sine waves that make up the signal. */
  amplitudes: number[];
  /** The index of the largest. */
  peak: number;
}

const LEAST_SAMPLES = 16;
const POINTS = { least: 256, most: 4096 };
/** Zeros after the signal put this many points between its own frequencies. */
const PADDING = 16;

/** At even times, on cubics: implicit steps are uneven, and may put only ten samples in a cycle. */
function resampled(times: readonly number[], values: readonly number[], count: number): number[] {
  const span = times[times.length - 1] - times[0];
  let first = 0;
  return Array.from({ length: count }, (_, i) => {
    const time = times[0] + (span * i) / count;
    while (first + 4 < times.length && times[first + 2] < time) first++;
    let sum = 0;
    for (let j = first; j < first + 4; j++) {
      let term = values[j];
      for (let k = first; k < first + 4; k++)
        if (k !== j) term *= (time - times[k]) / (times[j] - times[k]);
      sum += term;
    }
    return sum;
  });
}

/** Of a signal less its mean, under a Hann window. Times rise. Too short a signal has none. */
export function spectrumOf(
  times: readonly number[],
  values: readonly number[],
): Spectrum | undefined {
  const span = times[times.length - 1] - times[0];
  if (times.length < LEAST_SAMPLES || !(span > 0)) return undefined;
  const wanted = 2 ** Math.ceil(Math.log2(times.length));
  const count = Math.min(POINTS.most, Math.max(POINTS.least, wanted));
  const even = resampled(times, values, count);
  const weights = even.map((_, i) => 1 - Math.cos((2 * Math.PI * i) / count));
  const mean = even.reduce((sum, value, i) => sum + weights[i] * value, 0) / count;
  const signal = new Float64Array(PADDING * count);
  even.forEach((value, i) => (signal[i] = weights[i] * (value - mean)));
  const parts = new Float64Array(2 * signal.length);
  new FFT(signal.length).realTransform(parts, signal);
  const length = (PADDING * Math.min(count, times.length)) >> 1;
  const amplitudes = Array.from(
    { length },
    (_, k) => (2 * Math.hypot(parts[2 * k], parts[2 * k + 1])) / count,
  );
  return {
    frequencies: amplitudes.map((_, k) => k / (PADDING * span)),
    amplitudes,
    peak: amplitudes.reduce((best, value, k) => (value > amplitudes[best] ? k : best), 0),
  };
}
