import * as z from 'zod';
import type { InputIssue } from '../errors/input-error.ts';

export function keyOf(path: readonly PropertyKey[]): string {
  const parts = path.map((part) => (typeof part === 'number' ? `[${part}]` : `.${String(part)}`));
  return parts.join('').replace(/^\./, '');
}

export function pathOf(key: string): (string | number)[] {
  const parts = key.split(/[.[\]]/).filter(Boolean);
  return parts.map((part) => (/^\d+$/.test(part) ? Number(part) : part));
}

function show(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (value === null) return 'nothing';
  if (typeof value === 'object') return 'keys and values';
  return typeof value === 'string' ? JSON.stringify(value.slice(0, 60)) : String(value);
}

const typeNames: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  array: 'a list',
  object: 'keys and values',
};

function limit(
  bound: 'least' | 'most',
  value: number | bigint,
  issue: { origin: string; inclusive?: boolean },
): string {
  if (issue.origin === 'array')
    return `must have at ${bound} ${value} ${value === 1 ? 'entry' : 'entries'}`;
  if (issue.origin === 'string') return `must have at ${bound} ${value} characters`;
  if (issue.inclusive) return `must be at ${bound} ${value}`;
  return `must be ${bound === 'least' ? 'greater' : 'less'} than ${value}`;
}

/** Words each schema violation so that it says what is allowed. */
export const wording: z.core.$ZodErrorMap = (issue) => {
  const found = issue.input === undefined ? 'but it is missing' : `not ${show(issue.input)}`;
  const size = typeof issue.input === 'number' ? `, ${found}` : '';
  const isQuotedNumber =
    typeof issue.input === 'string' && Number.isFinite(Number(issue.input || NaN));
  switch (issue.code) {
    case 'unrecognized_keys':
      return `unknown key; allowed here: ${Object.keys((issue.inst as z.ZodObject).shape).join(', ')}`;
    case 'invalid_type':
      return `expected ${typeNames[issue.expected] ?? issue.expected}, ${found}${isQuotedNumber ? '; remove the quotes' : ''}`;
    case 'invalid_value':
      return `expected ${issue.values.length > 1 ? 'one of ' : ''}${issue.values.join(', ')}; ${found}`;
    case 'too_small':
      return limit('least', issue.minimum, issue) + size;
    case 'too_big':
      return limit('most', issue.maximum, issue) + size;
    default:
      return undefined;
  }
};

export function schemaIssues(error: z.ZodError): InputIssue[] {
  const unknown = error.issues.flatMap((issue) =>
    issue.code === 'unrecognized_keys'
      ? issue.keys.map((key) => ({ key: keyOf([...issue.path, key]), message: issue.message }))
      : [],
  );
  const others = error.issues.filter((issue) => issue.code !== 'unrecognized_keys');
  // A misspelt key also leaves the right one missing, so the cause goes first.
  return [
    ...unknown,
    ...others.map((issue) => ({ key: keyOf(issue.path), message: issue.message })),
  ];
}
