import type { Operand, Statement } from './program.ts';

type Computation = Extract<Statement, { kind: 'compute' }>;

function operandsOf(statement: Statement): Operand[] {
  if (statement.kind === 'loop') return statement.body.flatMap(operandsOf);
  if (statement.kind === 'compute') return statement.args;
  return 'value' in statement ? [statement.value] : [];
}

/** Moves each product that only one sum or difference of the same loop uses into that. */
export function fuseProducts(body: readonly Statement[]): Statement[] {
  const uses = new Map<Operand, number>();
  for (const operand of body.flatMap(operandsOf)) uses.set(operand, (uses.get(operand) ?? 0) + 1);
  const fuse = (statements: readonly Statement[]): Statement[] => {
    const products = new Map<Operand, Computation>();
    const moved = new Set<Statement>();
    const all = statements.map((s): Statement => {
      if (s.kind === 'loop') return { ...s, body: fuse(s.body) };
      if (s.kind !== 'compute') return s;
      if (s.op === 'mul' && uses.get(s.target) === 1) products.set(s.target, s);
      const side = (s.op === 'add' ? [1, 0] : s.op === 'sub' ? [1] : []).find((i) =>
        products.has(s.args[i]),
      );
      if (side === undefined) return s;
      const product = products.get(s.args[side]) as Computation;
      moved.add(product);
      const op = s.op === 'add' ? 'addProduct' : 'subtractProduct';
      return { ...s, op, args: [...product.args, s.args[1 - side]] };
    });
    return all.filter((s) => !moved.has(s));
  };
  return fuse(body);
}
