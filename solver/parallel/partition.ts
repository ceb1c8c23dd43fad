import { total } from '../numerics/arrays.ts';

/** Cuts a sequence into `parts` runs of about equal cost, and returns the part of each item. */
export function partition(costs: readonly number[], parts: number): number[] {
  const share = total(costs) / parts;
  let spent = 0;
  return costs.map((cost) => {
    const middle = spent + cost / 2;
    spent += cost;
    return Math.min(parts - 1, Math.floor(middle / share));
  });
}
