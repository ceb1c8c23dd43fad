import type { Address, Kernel, Operand, Precision, Primitive, Statement } from './program.ts';

const SELECT = `INLINE V vselect(V m, V a, V b) { return (V)(((Mask)m & (Mask)a) | (~(Mask)m & (Mask)b)); }`;
const common = (bytes: number): string => `
#define INLINE static inline __attribute__((always_inline))
typedef Real V __attribute__((vector_size(${bytes}), aligned(4)));
typedef Whole Mask __attribute__((vector_size(${bytes})));
INLINE V splat(Real x) { return x - (V){0}; }
INLINE V vabs(V a) { return (V)((Mask)a & ~(Mask)(-(V){0})); }`;

/** min and max return their first argument when either is NaN, as WebAssembly's pmin and pmax do. */
const preludes: Record<Precision, (lanes: number) => string> = {
  double: (lanes) => `
typedef double Real;
typedef long long Whole;${common(8 * lanes)}
typedef unsigned long long Bits __attribute__((vector_size(${8 * lanes})));
#if ${lanes} == 8 && defined(__AVX512DQ__) && !defined(__clang__)
#define vsqrt(a) __builtin_ia32_sqrtpd512_mask(a, a, -1, 4)
#define vmin(a, b) __builtin_ia32_minpd512_mask(b, a, a, -1, 4)
#define vmax(a, b) __builtin_ia32_maxpd512_mask(b, a, a, -1, 4)
${SELECT}
#elif ${lanes} == 4 && defined(__AVX__) && !defined(__clang__)
#define vsqrt(a) __builtin_ia32_sqrtpd256(a)
#define vselect(m, a, b) __builtin_ia32_blendvpd256(b, a, m)
#define vmin(a, b) __builtin_ia32_minpd256(b, a)
#define vmax(a, b) __builtin_ia32_maxpd256(b, a)
#else
INLINE V vsqrt(V a) { for (int i = 0; i < ${lanes}; i++) a[i] = __builtin_sqrt(a[i]); return a; }
${SELECT}
INLINE V vmin(V a, V b) { return vselect((V)(b < a), b, a); }
INLINE V vmax(V a, V b) { return vselect((V)(a < b), b, a); }
#endif
`,
  single: (lanes) => `
typedef float Real;
typedef int Whole;${common(4 * lanes)}
${SELECT}
`,
};

const operations: Record<Primitive, (...args: string[]) => string> = {
  add: (a, b) => `${a} + ${b}`,
  sub: (a, b) => `${a} - ${b}`,
  mul: (a, b) => `${a} * ${b}`,
  div: (a, b) => `${a} / ${b}`,
  addProduct: (a, b, c) => `${c} + ${a} * ${b}`,
  subtractProduct: (a, b, c) => `${c} - ${a} * ${b}`,
  neg: (a) => `-${a}`,
  less: (a, b) => `(V)(${a} < ${b})`,
  lessOrEqual: (a, b) => `(V)(${a} <= ${b})`,
  select: (mask, a, b) => `vselect(${mask}, ${a}, ${b})`,
  min: (a, b) => `vmin(${a}, ${b})`,
  max: (a, b) => `vmax(${a}, ${b})`,
  abs: (a) => `vabs(${a})`,
  sqrt: (a) => `vsqrt(${a})`,
  binaryExponent: (a) => `(V)((Bits)${a} >> 52 | (Bits)splat(0x1p52)) - (0x1p52 + 1023)`,
  powerOfTwo: (n) => `(V)((Bits)(${n} + (0x1p52 + 1023)) << 52)`,
};

function vector(operand: Operand): string {
  if (typeof operand === 'string') return operand;
  return `splat(${Number.isNaN(operand) ? '__builtin_nan("")' : operand.toExponential()})`;
}

const at = ({ base, offset }: Address): string => `[${base} + ${offset}]`;

function statement(s: Statement): string {
  switch (s.kind) {
    case 'compute':
      return `${s.target} = ${operations[s.op](...s.args.map(vector))};`;
    case 'assign':
      return `${s.target} = ${vector(s.value)};`;
    case 'integer':
      return `${s.target} = ${operations[s.op](...s.args.map(String))};`;
    case 'loadInteger':
      return `${s.target} = ((const int *)memory)${at(s.address)};`;
    case 'load':
      return `${s.target} = *(V *)&memory${at(s.address)};`;
    case 'broadcast':
      return `${s.target} = splat(memory${at(s.address)});`;
    case 'gather':
      return `${s.target} = (V){${s.addresses.map((address) => `memory${at(address)}`).join(', ')}};`;
    case 'store':
      return `*(V *)&memory${at(s.address)} = ${vector(s.value)};`;
    case 'scatter':
      return s.addresses
        .map((address, lane) => `memory${at(address)} = ${vector(s.value)}[${lane}];`)
        .join('\n');
    case 'deposit':
      return s.addresses
        .map(
          (address, lane) =>
            `((float *)memory)${at(address)} += (float)${vector(s.value)}[${lane}];`,
        )
        .join('\n');
    case 'prefetch':
      return `__builtin_prefetch(&memory${at(s.address)}, 0, 2);`;
    case 'truncate':
      return `${s.target} = ${vector(s.value)}[0];`;
    case 'loop':
      return [
        `for (${s.counter} = ${s.start}; ${s.counter} < ${s.end}; ${s.counter} += ${s.step}) {`,
        ...s.body.map(statement),
        '}',
      ].join('\n');
  }
}

/** The kernels must all have one precision, and as many lanes. */
export function emitC(kernels: readonly Kernel[]): string {
  const functions = kernels.map((kernel) =>
    [
      `void ${kernel.name}(Real *memory, int record) {`,
      `V ${kernel.vectors.join(', ')};`,
      `long long ${kernel.integers.join(', ')};`,
      ...kernel.body.map(statement),
      '}',
    ].join('\n'),
  );
  return [preludes[kernels[0].precision](kernels[0].lanes), ...functions, ''].join('\n');
}
