import { countAt, hasKey, readField, writeField, type FieldValue } from '../case-document.ts';
import { isSteadyIn, type Sheet } from '../sheet.ts';
import { choiceField, numberField, type FormField, type FormGroup } from './field.ts';

const PATH = ['mesh', 'adapt'];
const FEATURES = {
  detail: 'Detail',
  vorticity: 'Vorticity',
  entropy: 'Entropy',
  shock: 'Shocks',
  curvature: 'Wall curvature',
};
const WAYS = { rounds: 'In rounds', moving: 'As the flow moves' };
const CHANGES = { both: 'Both', size: 'Cell size', degree: 'Degree' };

const turnedOn = (text: string): string => (hasKey(text, PATH) ? text : writeField(text, PATH, {}));

/** Emptying the last of its keys leaves adaptation on. */
const keepingOn = (field: FormField): FormField => ({
  ...field,
  write: (text: string, value: FieldValue) => turnedOn(writeField(text, field.path, value)),
});

export function adaptGroup(sheet: Sheet): FormGroup {
  const { text, units, stream } = sheet;
  const isSteady = isSteadyIn(sheet);
  const [isOn, isFile] = [hasKey(text, PATH), hasKey(text, ['mesh', 'file'])];
  const isMoving = isOn && !isSteady;
  const hasBodies = isFile || countAt(text, ['bodies']) > 0;
  const keepsSize = isFile || readField(text, [...PATH, 'change']) === 'degree';
  const way = isSteady ? 'rounds' : 'moving';
  const toggle = choiceField(
    'Adapt the mesh',
    PATH,
    { off: hasKey(text, ['solve', 'accuracy']) ? 'To the goal' : 'Never', [way]: WAYS[way] },
    {
      kind: 'switch',
      isDerived: true,
      read: (now) => (hasKey(now, PATH) ? way : 'off'),
      write: (now, state) => (state === way ? turnedOn(now) : writeField(now, PATH, undefined)),
    },
  );
  const indicators = isSteady ? { error: 'Force error', ...FEATURES } : FEATURES;
  const fields = [
    choiceField('Refine by', [...PATH, 'indicator'], indicators, {
      applies: isOn,
      fallback: isSteady ? 'error' : 'detail',
    }),
    choiceField('Size or degree', [...PATH, 'change'], CHANGES, {
      applies: isOn && !isFile,
      fallback: 'both',
    }),
    numberField('Rounds', [...PATH, 'rounds'], {
      applies: isOn && isSteady,
      placeholder: 'automatic',
    }),
    numberField('Threshold', [...PATH, 'threshold'], {
      applies: isMoving,
      placeholder: 'automatic',
      hint: 'A lower one refines more.',
    }),
    numberField('Levels', [...PATH, 'levels'], {
      applies: isMoving && !keepsSize,
      placeholder: 'automatic',
      hint: 'How often a cell of the wall or of the grid may be halved.',
    }),
    numberField('Review every', [...PATH, 'interval'], {
      applies: isMoving,
      unit: units.time,
      placeholder: 'automatic',
    }),
    numberField('Reach', [...PATH, 'reach'], {
      applies: isMoving && hasBodies && stream !== 'none',
      unit: 'm',
      placeholder: 'automatic',
      hint: 'Farther from the bodies than this, the flow is followed ever less closely.',
    }),
    numberField('Memory budget', [...PATH, 'memory'], {
      applies: isOn,
      unit: 'GiB',
      placeholder: 'automatic',
    }),
  ];
  return { title: 'Adaptation', fields: [toggle, ...fields.map(keepingOn)] };
}
