import { add, mul, neg, sub, type Expr, type Node, type Operation } from './expression.ts';
import { math } from './formula.ts';

/** The change of a node, from its arguments and their changes. At a kink it takes one side. */
type Rule = (args: readonly Expr[], changes: readonly Expr[], value: Expr) => Expr;

const flat: Rule = () => 0;

const rules: Partial<Record<Operation, Rule>> = {
  identity: (_, [da]) => da,
  add: (_, [da, db]) => add(da, db),
  sub: (_, [da, db]) => sub(da, db),
  neg: (_, [da]) => neg(da),
  mul: ([a, b], [da, db]) => add(mul(da, b), mul(a, db)),
  div: ([, b], [da, db], value) => math`(${da} - ${value} * ${db}) * (1 / ${b})`,
  sqrt: (_, [da], value) => math`${da} * (0.5 / ${value})`,
  exp: (_, [da], value) => mul(value, da),
  log: ([a], [da]) => math`${da} * (1 / ${a})`,
  pow: ([a, b], [da, db], value) =>
    math`${value} * ${b} / ${a} * ${da} + ${value} * log(${a}) * ${db}`,
  abs: ([a], [da]) => math`${a} < 0 ? -${da} : ${da}`,
  min: ([a, b], [da, db]) => math`${b} < ${a} ? ${db} : ${da}`,
  max: ([a, b], [da, db]) => math`${a} < ${b} ? ${db} : ${da}`,
  select: ([condition], [, da, db]) => math`${condition} ? ${da} : ${db}`,
  less: flat,
  lessOrEqual: flat,
};

export interface Linearised {
  values: readonly Expr[];
  /** The exact change of the values for this change of the arguments. */
  along(direction: readonly Expr[]): Expr[];
}

/** Differentiates a traced function at a point. What it takes from elsewhere counts as constant. */
export function linearise(
  f: (args: Expr[]) => readonly Expr[],
  point: readonly Expr[],
): Linearised {
  // The same value may stand at two places of the point, and outside it too.
  const args = point.map((value): Node => ({ op: 'identity', args: [value] }));
  const values = f(args);
  return {
    values,
    along(direction) {
      const known = new Map<Node, Expr>(args.map((arg, i) => [arg, direction[i]]));
      const changeOf = (value: Expr): Expr => {
        if (typeof value === 'number' || value.op === 'input') return 0;
        let change = known.get(value);
        if (change !== undefined) return change;
        const changes = value.args.map(changeOf);
        const rule = changes.every((each) => each === 0) ? flat : rules[value.op];
        if (!rule) throw new Error(`${value.op} has no derivative`);
        known.set(value, (change = rule(value.args, changes, value)));
        return change;
      };
      return values.map(changeOf);
    },
  };
}

/** The derivatives of a traced function, as [argument][value]. */
export function jacobian(f: (args: Expr[]) => readonly Expr[], point: readonly Expr[]): Expr[][] {
  const { along } = linearise(f, point);
  return point.map((_, j) => along(point.map((__, i) => (i === j ? 1 : 0))));
}

/** The first two terms of a traced function's Taylor series about `centre`, at `point`. */
export function expand(
  f: (args: Expr[]) => readonly Expr[],
  centre: readonly Expr[],
  point: readonly Expr[],
): Expr[] {
  const { values, along } = linearise(f, centre);
  const changes = along(point.map((value, i) => sub(value, centre[i])));
  return values.map((value, i) => add(value, changes[i]));
}
