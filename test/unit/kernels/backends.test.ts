import { mkdtempSync, readdirSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Arena } from '../../../solver/kernels/arena.ts';
import { findNativeBackend, wasmBackend } from '../../../solver/kernels/backend.ts';
import { add } from '../../../solver/kernels/expression.ts';
import { math } from '../../../solver/kernels/formula.ts';
import { loadKernels } from '../../../solver/kernels/load.ts';
import { traceKernel } from '../../../solver/kernels/tracer.ts';

const backends = [wasmBackend, findNativeBackend()].filter(Boolean);

const mapKernel = (lanes, f) =>
  traceKernel('map', lanes, (tracer) => {
    const values = tracer.parameter('values');
    tracer.loop(
      tracer.parameter('count'),
      (i) => tracer.store(add(values, i), f(tracer.load(add(values, i)))),
      lanes,
    );
  });

async function mapWith(backend, f, inputs) {
  const arena = new Arena();
  const values = arena.doubles(inputs);
  const kernel = mapKernel(backend.lanes, f);
  const record = arena.integers(
    kernel.parameters.map((name) => (name === 'count' ? inputs.length : values.position)),
  );
  const [run] = await loadKernels([await backend.compile([kernel])], arena.memory);
  run(record.position);
  return [...values.values];
}

afterEach(() => vi.unstubAllEnvs());

describe.each(backends)('$name', (backend) => {
  const wide = Array.from({ length: 400 }, (_, i) => 10 ** (i / 10 - 20));
  const narrow = Array.from({ length: 400 }, (_, i) => (i - 200.3) / 7);

  test.each([
    ['log', (x) => math`log(${x})`, wide.map((x) => x * 1.07), 1e-15],
    ['exp', (x) => math`exp(${x})`, narrow, 1e-15],
    ['power', (x) => math`${x}^0.78`, wide, 2e-14],
    [
      'a choice',
      (x) => math`${x} <= 1 ? sqrt(abs(${x})) : min(-${x}, -3) / max(${x}, 9)`,
      narrow,
      1e-15,
    ],
  ])('%s agrees with plain numbers', async (_, f, inputs, tolerance) => {
    const results = await mapWith(backend, f, inputs);
    inputs.forEach((x, i) => expect(Math.abs(results[i] / f(x) - 1)).toBeLessThan(tolerance));
  });

  test('the logarithm of a number that is not positive is NaN', async () => {
    expect(await mapWith(backend, (x) => math`log(${x})`, [-1, NaN, -1e-300, 1])).toEqual([
      NaN,
      NaN,
      NaN,
      0,
    ]);
  });

  test('a kernel is compiled once, and again only when it changes', async () => {
    const cache = mkdtempSync(join(tmpdir(), 'cutwater-cache-'));
    vi.stubEnv('CUTWATER_CACHE', cache);
    const compile = (factor) =>
      backend.compile([mapKernel(backend.lanes, (x) => math`${factor} * ${x}`)]);
    const { path } = await compile(2);
    const { ino } = statSync(path);
    expect(statSync((await compile(2)).path).ino).toBe(ino);
    await compile(3);
    expect(readdirSync(cache)).toHaveLength(2);
  });
});
