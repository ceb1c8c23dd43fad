import { setImmediate } from 'node:timers/promises';
import { z } from 'zod';
import { overriddenKey } from '../../../solver/case/override.ts';
import { combinations, pointText } from '../../../solver/display/sweep.ts';
import type { InputIssue } from '../../../solver/errors/input-error.ts';
import { parseVariations } from '../../../solver/run/sweep-values.ts';
import { startKind } from '../../../solver/run/warm-start.ts';
import { issuesWithin, parseProjectCase } from '../case-check.ts';
import type { StudyPlan } from '../project/studies.ts';
import { pointCaseText } from './point-text.ts';

export const requestSchema = z.object({
  parameters: z
    .array(
      z.object({ key: z.string(), values: z.string().max(20_000), name: z.string().optional() }),
    )
    .min(1),
  isCold: z.boolean().default(false),
});

/** A study as it is typed. */
export type StudyRequest = z.infer<typeof requestSchema>;

/** What is wrong, and in which field of which parameter. */
export interface StudyFault {
  parameter: number;
  field: 'key' | 'values';
  message: string;
}

export type StudyCheck = { plan: StudyPlan; fault?: never } | { plan?: never; fault: StudyFault };

const ABOUT_THE_KEY =
  /^unknown key|^expected key|is already varied|has no keys to set|entries count from/;

function faultOf(
  { parameters }: StudyRequest,
  { key, message }: InputIssue,
  point?: string,
): StudyFault {
  const [, setting] = /^--\w+ (.*)/s.exec(key) ?? [];
  const named = setting?.split('=')[0] ?? key;
  const found = parameters.findLastIndex((parameter) => overriddenKey(parameter.key, named));
  const parameter = Math.max(found, 0);
  if (ABOUT_THE_KEY.test(message)) return { parameter, field: 'key', message };
  const cause = setting
    ? message
    : `${key} ${/^(must|is|applies|needs)\b/.test(message) ? '' : '– '}${message}`;
  return { parameter, field: 'values', message: point ? `At ${point}: ${cause}` : cause };
}

/** Checks the case of every point, and lets other calls through in between. */
export async function planStudy(
  text: string,
  request: StudyRequest,
  projectFolder: string,
  signal?: AbortSignal,
): Promise<StudyCheck> {
  const { parameters, isCold } = request;
  let point: string | undefined;
  try {
    const variations = parseVariations(parameters.map(({ key, values }) => `${key}=${values}`));
    const kinds: StudyPlan['kinds'] = [];
    for (const values of combinations(variations)) {
      await setImmediate(undefined, { signal });
      point = pointText(variations, values);
      kinds.push(
        startKind(parseProjectCase(pointCaseText(text, variations, values), projectFolder)) ?? null,
      );
    }
    const typed = variations.map((variation, k) => ({
      ...variation,
      name: parameters[k].name,
      typed: parameters[k].values.trim(),
    }));
    return { plan: { variations: typed, kinds: isCold ? [] : kinds } };
  } catch (error) {
    return { fault: faultOf(request, issuesWithin(projectFolder, error)[0], point) };
  }
}
