import { ranks } from '../parallel/ranks.ts';
import type { ComputeOptions } from '../run/engine.ts';

export const EXIT = { failed: 1, badInput: 2 };

export interface Options extends ComputeOptions {
  json?: boolean;
  set?: string[];
  out?: string;
  from?: string;
}

export function print({ json }: Options, value: unknown, text: string): void {
  if (ranks.isFirst) process.stdout.write(`${json ? JSON.stringify(value, null, 2) : text}\n`);
}
