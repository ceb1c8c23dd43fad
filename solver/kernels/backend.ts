import { execFile, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { cachedFile } from './cache.ts';
import { emitC } from './emit-c.ts';
import { emitWat, WASM_LANES } from './emit-wat.ts';
import type { CompiledModule } from './load.ts';
import type { Kernel } from './program.ts';

export interface Backend {
  name: CompiledModule['backend'];
  /** Doubles in a vector. */
  lanes: number;
  compile(kernels: readonly Kernel[]): Promise<CompiledModule>;
}

export class CompileError extends Error {}

function backend(
  name: Backend['name'],
  lanes: number,
  build: (kernels: readonly Kernel[]) => Promise<string>,
): Backend {
  // Writing the source, by which the cache knows them, is slow too.
  const built = new WeakMap<Kernel, { kernels: readonly Kernel[]; path: string }>();
  async function pathOf(kernels: readonly Kernel[]): Promise<string> {
    const known = built.get(kernels[0]);
    const isSame =
      known?.kernels.length === kernels.length &&
      known.kernels.every((kernel, i) => kernel === kernels[i]);
    if (isSame && existsSync(known.path)) return known.path;
    const path = await build(kernels);
    built.set(kernels[0], { kernels, path });
    return path;
  }
  return {
    name,
    lanes,
    compile: async (kernels) => ({
      backend: name,
      path: await pathOf(kernels),
      kernels: kernels.map((kernel) => kernel.name),
    }),
  };
}

export const wasmBackend: Backend = backend('wasm', WASM_LANES, (kernels) => {
  const source = emitWat(kernels);
  return cachedFile(source, '.wasm', async (path) => {
    const wabt = await (await import('wabt')).default();
    const module = wabt.parseWat('kernels.wat', source, {
      simd: true,
      relaxed_simd: true,
      threads: true,
    });
    const { buffer } = module.toBinary({});
    module.destroy();
    await writeFile(path, buffer);
  });
});

const TARGET = process.arch === 'arm64' ? '-mcpu=native' : '-march=native';
const FLAGS = [
  TARGET,
  // Kernels come unrolled and scheduled, so -O2 only doubles the wait. The second flag fuses products.
  '-O1',
  '-fexpensive-optimizations',
  '-fno-math-errno',
  '-fno-trapping-math',
  '-fno-strict-aliasing',
  '-ffp-contract=fast',
  '-fPIC',
  '-shared',
  '-w',
  ...['-x', 'c', '-'],
];

/** The flags must have the compiler read its standard input. */
export function compileC(
  compiler: string,
  flags: readonly string[],
  source: string,
  path: string,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const child = execFile(compiler, [...flags, '-o', path], (error, _, stderr) => {
      if (error)
        reject(
          new CompileError(`${compiler} failed: ${stderr.trim().split('\n')[0] || error.message}`),
        );
      else resolve();
    });
    // A compiler that quits early is reported through its exit status.
    child.stdin?.on('error', () => undefined).end(source);
  });
}

/**
 * The C back end on the first compiler that answers, if any does. `CC` names one. The widest vectors
 * take longer to compile and pad small blocks, so only 3D gets them.
 */
export function findNativeBackend(dimension = 3): Backend | undefined {
  for (const compiler of process.env.CC ? [process.env.CC] : ['cc', 'gcc', 'clang']) {
    // The predefined macros name the compiler's version and every feature of this CPU.
    const macros = spawnSync(compiler, [TARGET, '-dM', '-E', '-x', 'c', '-'], {
      input: '',
      encoding: 'utf8',
    });
    if (macros.status !== 0) continue;
    return backend(
      'native',
      dimension === 3 && macros.stdout.includes('__AVX512DQ__') ? 8 : 4,
      (kernels) => {
        const source = emitC(kernels);
        const key = [macros.stdout, ...FLAGS, source].join('\n');
        return cachedFile(key, '.so', (path) => compileC(compiler, FLAGS, source, path));
      },
    );
  }
  return undefined;
}
