/** One thing wrong with what the user gave. */
export interface InputIssue {
  /** Such as `bodies[0].circle.radius`; empty where the input as a whole is at fault. */
  key: string;
  line?: number;
  column?: number;
  message: string;
}

function describe(issue: InputIssue, source: string | undefined): string {
  const line = issue.line === undefined ? undefined : `line ${issue.line}`;
  const place = [source, line].filter(Boolean).join(', ');
  return [place, issue.key, issue.message].filter(Boolean).join(': ');
}

/** Bad input: shown without a stack trace, with exit status 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly issues: InputIssue[];

  constructor(issues: InputIssue[], source?: string) {
    super(issues.map((issue) => describe(issue, source)).join('\n'));
    this.issues = issues;
  }
}

export function refuse(key: string, message: string): never {
  throw new InputError([{ key, message }]);
}
