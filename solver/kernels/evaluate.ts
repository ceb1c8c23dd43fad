import { operations, type Expr, type Node } from './expression.ts';

export type PlainFunction = (values: readonly number[]) => number;

/** Turns a graph into a function of plain numbers, one for each of `inputs`. */
export function plainFunction(expression: Expr, inputs: readonly Node[]): PlainFunction {
  const registers: number[] = inputs.map(() => 0);
  const places = new Map<Expr, number>(inputs.map((node, i) => [node, i]));
  const steps: { run: (...args: number[]) => number; target: number; args: number[] }[] = [];

  function place(value: Expr): number {
    const known = places.get(value);
    if (known !== undefined) return known;
    const target = registers.push(typeof value === 'number' ? value : 0) - 1;
    if (typeof value !== 'number') {
      if (value.op === 'input') throw new Error('The expression has an input that was not listed');
      const args = value.args.map(place);
      steps.push({ run: operations[value.op], target, args: [...args, 0, 0] });
    }
    places.set(value, target);
    return target;
  }

  const result = place(expression);
  const file = Float64Array.from(registers);
  return (values) => {
    for (let i = 0; i < inputs.length; i++) file[i] = values[i];
    for (const { run, target, args } of steps) {
      file[target] = run(file[args[0]], file[args[1]], file[args[2]]);
    }
    return file[result];
  };
}
