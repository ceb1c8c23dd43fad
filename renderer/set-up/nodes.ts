import type { View } from '../../electron/backend/project/views.ts';
import { FLOW_KEYS, refusedBy } from '../../solver/case/equation-keys.ts';
import { bodyForm, geometryForm } from '../bodies/body-form.ts';
import { countAt, hasKey, isWithin, keyOf, readField, type KeyPath } from './case-document.ts';
import { domainForm } from './forms/domain-form.ts';
import type { FormField, FormGroup } from './forms/field.ts';
import { flowForm } from './forms/flow-form.ts';
import { meshForm } from './forms/mesh-form.ts';
import { methodForm } from './forms/method-form.ts';
import { outputsForm } from './forms/outputs-form.ts';
import { zeros } from './forms/vector.ts';
import type { Sheet } from './sheet.ts';

export type Subject = View['setUp']['subject'];

/** A row of the tree. `body` counts only where the subject is `bodies`. */
export interface SetUpNode {
  subject: Subject;
  body: number;
}

interface Topic {
  label: string;
  /** Those of the case file. The first topic that has a key takes its errors. */
  keys: string[];
  form(sheet: Sheet, body: number): FormGroup[];
}

export const TOPICS: Record<Subject, Topic> = {
  geometry: {
    label: 'Geometry',
    keys: ['version', 'name', 'dimension', 'bodies'],
    form: geometryForm,
  },
  bodies: { label: 'Body', keys: [], form: bodyForm },
  flow: {
    label: 'Flow',
    keys: [
      'flow',
      'gas',
      'scalar',
      'equations',
      'initial',
      'bodyForce',
      'solve.mode',
      'solve.endTime',
    ],
    form: flowForm,
  },
  domain: { label: 'Domain', keys: ['domain'], form: domainForm },
  mesh: { label: 'Mesh', keys: ['mesh'], form: meshForm },
  method: { label: 'Method', keys: ['method', 'solve'], form: methodForm },
  outputs: { label: 'Outputs', keys: ['reference', 'outputs'], form: outputsForm },
};

const SUBJECTS = Object.keys(TOPICS) as Subject[];

export const topicLabel = ({ isScalar }: Sheet, subject: Subject): string =>
  isScalar && subject === 'flow' ? 'Scalar' : TOPICS[subject].label;

export function nodesOf({ text }: Sheet): SetUpNode[] {
  return SUBJECTS.flatMap((subject) =>
    zeros(subject === 'bodies' ? countAt(text, ['bodies']) : 1).map((_, body) => ({
      subject,
      body,
    })),
  );
}

export const isSameNode = (a: SetUpNode, b?: SetUpNode): boolean =>
  a.subject === b?.subject && (a.subject !== 'bodies' || a.body === b.body);

/** Nothing for a fault of the case file as a whole. */
export function nodeOfKey(key: string): SetUpNode | undefined {
  const [, body] = /^bodies\[(\d+)]/.exec(key) ?? [];
  if (body) return { subject: 'bodies', body: Number(body) };
  const subject = SUBJECTS.find((each) => TOPICS[each].keys.some((own) => isWithin(key, own)));
  return subject && { subject, body: 0 };
}

const settingAt = (settings: unknown, path: KeyPath): unknown =>
  path.reduce((now, key) => (now as Record<string, unknown> | undefined)?.[key], settings);

/** Without those that the equations refuse. */
function withAllowedChoices(field: FormField, { text, isTurbulent }: Sheet): FormField {
  if (!field.choices) return field;
  const { values = [] } =
    refusedBy(readField(text, ['equations'])).find(({ key }) => key === keyOf(field.path)) ?? {};
  const refused = [...values.map(String), ...(isTurbulent ? ['langmuir'] : [])];
  const choices = Object.entries(field.choices).filter(([word]) => !refused.includes(word));
  return { ...field, choices: Object.fromEntries(choices) };
}

/** Leaves out what does not apply, and gives each field the solver's default. */
function completed(groups: FormGroup[], sheet: Sheet): FormGroup[] {
  const { text, survey, isScalar } = sheet;
  const refused = refusedBy(readField(text, ['equations']));
  const foreignKeys = isScalar
    ? FLOW_KEYS
    : refused.flatMap(({ key, values }) => (values ? [] : key));
  const isForeign = (path: KeyPath): boolean =>
    foreignKeys.some((key) => isWithin(keyOf(path), key));
  const withDefault = (field: FormField): FormField =>
    field.fallback === undefined && !hasKey(text, field.path)
      ? { ...field, fallback: settingAt(survey?.settings, field.path) }
      : field;
  return groups
    .map((group) => ({
      ...group,
      fields: group.fields
        ?.filter(({ applies = true, path }) => (applies && !isForeign(path)) || hasKey(text, path))
        .map((field) => withAllowedChoices(withDefault(field), sheet)),
      groups: group.groups && completed(group.groups, sheet),
    }))
    .filter(({ fields, groups, facts, additions, turns }) =>
      [fields, groups, facts, additions, turns].some((list) => list?.length),
    );
}

export const formOf = (sheet: Sheet, { subject, body }: SetUpNode): FormGroup[] =>
  completed(TOPICS[subject].form(sheet, body), sheet);
