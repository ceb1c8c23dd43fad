import { pointsOf } from './steps.ts';

const ARITHMETIC = ['add', 'sub', 'mul', 'div', 'sqrt'];

/** The variables that a kernel's stores depend on. A compiler drops the rest. */
function liveIn(body) {
  const flat = (statements) => statements.flatMap((s) => (s.kind === 'loop' ? flat(s.body) : s));
  const sources = Map.groupBy(flat(body), (s) => s.target);
  const live = new Set([undefined]);
  for (const name of live)
    for (const s of sources.get(name) ?? []) for (const used of s.args ?? [s.value]) live.add(used);
  return live;
}

/** The floating-point operations of one call, found by following its loops. */
function operationsOf({ kernel, parameters }, words) {
  const live = liveIn(kernel.body);
  const values = {};
  const valueOf = (operand) => values[operand] ?? operand;
  const count = (statements) =>
    statements.reduce((sum, s) => {
      if (s.kind === 'loadInteger') {
        const { base, offset } = s.address;
        values[s.target] =
          base === 'record' ? parameters[kernel.parameters[offset]] : words[valueOf(base) + offset];
      } else if (s.kind === 'integer') {
        const [a, b] = s.args.map(valueOf);
        values[s.target] = s.op === 'add' ? a + b : a * b;
      } else if (s.kind === 'loop') {
        // No loop here has turns that differ.
        values[s.counter] = valueOf(s.start);
        const turns = Math.ceil((valueOf(s.end) - valueOf(s.start)) / s.step);
        return turns > 0 ? sum + turns * count(s.body) : sum;
      }
      return sum + Number(s.kind === 'compute' && ARITHMETIC.includes(s.op) && live.has(s.target));
    }, 0);
  return kernel.lanes * count(kernel.body);
}

/**
 * What a stage takes for each point: its operations, and the least traffic where no cache holds the
 * mesh. Each pass reads and writes back its faces, and whatever is written is read first.
 */
export function stageWork({ problem, operator }) {
  const { passes, faces, arena } = operator;
  const stage = { state: 1, next: 2, weight: 1 };
  const advance = operator.advance(stage, false);
  const calls = [...passes.gradients(stage), ...passes.fluxes([advance])].flat();
  const words = new Int32Array(arena.memory.buffer);
  const faceBytes = faces.batches.reduce((sum, { points }) => sum + points.values.byteLength, 0);
  const [sweeps, registers] = passes.isViscous ? [2, 6] : [1, 3];
  const points = pointsOf(problem);
  return {
    operations: calls.reduce((sum, call) => sum + operationsOf(call, words), 0) / points,
    bytes: (2 * sweeps * faceBytes + 8 * registers * operator.size) / points,
  };
}
