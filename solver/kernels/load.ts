import { readFileSync } from 'node:fs';

/** A compiled file in the cache. Each thread loads it for itself. */
export interface CompiledModule {
  backend: 'wasm' | 'native';
  path: string;
  kernels: string[];
}

export type LoadedKernel = (record: number) => void;

async function loadModule(
  module: CompiledModule,
  memory: WebAssembly.Memory,
): Promise<LoadedKernel[]> {
  if (module.backend === 'wasm') {
    const compiled = new WebAssembly.Module(readFileSync(module.path));
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
    return module.kernels.map((name) => exports[name] as LoadedKernel);
  }
  const library = (await import('koffi')).default.load(module.path);
  const start = new Float64Array(memory.buffer, 0, 1);
  return module.kernels.map((name) => {
    const native = library.func(name, 'void', ['void *', 'int']);
    return (record) => native(start, record);
  });
}

/** The kernels of all modules, in order, bound to `memory`. */
export async function loadKernels(
  modules: readonly CompiledModule[],
  memory: WebAssembly.Memory,
): Promise<LoadedKernel[]> {
  return (await Promise.all(modules.map((module) => loadModule(module, memory)))).flat();
}
