import type { InputIssue } from '../errors/input-error.ts';

export type Issues = Generator<InputIssue, void>;

export function* checkLength(list: unknown[] | undefined, key: string, dimension: number): Issues {
  if (list && list.length !== dimension) {
    yield {
      key,
      message: `must have ${dimension} ${dimension === 1 ? 'entry' : 'entries'} in this ${dimension}D case, not ${list.length}`,
    };
  }
}

export function* checkBox(
  box: { min: number[]; max: number[] },
  key: string,
  dimension: number,
): Issues {
  yield* checkLength(box.min, `${key}.min`, dimension);
  yield* checkLength(box.max, `${key}.max`, dimension);
  if (box.max.some((high, k) => high <= box.min[k])) {
    yield { key: `${key}.max`, message: 'must be greater than min along every axis' };
  }
}
