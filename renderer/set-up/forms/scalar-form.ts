import { FLOW_KEYS, SCALAR_KEYS } from '../../../solver/case/equation-keys.ts';
import { hasKey, writeField, type FieldValue, type KeyPath } from '../case-document.ts';
import { TURBULENT, withModel } from '../gas-model.ts';
import type { Sheet } from '../sheet.ts';
import { choiceField, formulaField, numberField, textField, type FormGroup } from './field.ts';
import {
  conditionAt,
  conditionPaths,
  SCALAR_WALLS,
  velocityFields,
  WALLS,
} from './state-fields.ts';
import { accuracyOf } from './turbulence-form.ts';
import { zeros } from './vector.ts';

const SCALAR = 'advection-diffusion';
const EQUATIONS = {
  'navier-stokes': 'Laminar, Navier–Stokes',
  [TURBULENT]: 'Turbulent, Spalart–Allmaras',
  euler: 'Inviscid, Euler',
  [SCALAR]: 'Advection–diffusion',
};
const SHARED_SIDES = ['farfield', 'outflow', 'symmetry', 'periodic'];

export const EARLIER_RUN = textField('Or from a run', ['initial', 'from'], {
  placeholder: 'such as runs/3',
});

/** A wall stays a wall, and one of a body becomes the source of the scalar. No value carries over. */
function convertedCondition(text: string, path: KeyPath, equations: FieldValue): FieldValue {
  const type = conditionAt(text, path) ?? '';
  if (SHARED_SIDES.includes(type)) return type;
  const isBody = path[0] === 'bodies';
  if (equations === SCALAR)
    return isBody ? { type: 'dirichlet', value: 1 } : type in WALLS ? 'neumann' : 'dirichlet';
  if (isBody || !(type in SCALAR_WALLS)) return undefined;
  return equations === 'euler' ? 'slip' : 'adiabatic';
}

/** Between a gas and a scalar, the keys of the one go, and the other gets enough to run. */
function withEquations(sheet: Sheet, text: string, equations: FieldValue): string {
  const { isScalar } = sheet;
  const chosen = withModel(sheet, text, equations);
  if (isScalar === (equations === SCALAR)) return chosen;
  const bare = [...(isScalar ? SCALAR_KEYS : FLOW_KEYS), 'initial.from'].reduce(
    (now, key) => writeField(now, key.split('.'), undefined),
    chosen,
  );
  const converted = conditionPaths(bare).reduce(
    (now, path) => writeField(now, path, convertedCondition(now, path, equations)),
    bare,
  );
  if (!isScalar) return converted;
  const reynolds = equations === TURBULENT ? 1e6 : 40;
  const stream = equations === 'euler' ? { mach: 0.2 } : { mach: 0.2, reynolds };
  return writeField(converted, ['flow'], stream);
}

export function equationsGroup(sheet: Sheet): FormGroup {
  const field = choiceField('Equations', ['equations'], EQUATIONS, {
    hint: sheet.isScalar
      ? '∂u/∂t + ∇·(a u) = κ ∇²u + s'
      : sheet.isTurbulent
        ? accuracyOf(sheet)
        : undefined,
    write: (text, equations) =>
      // Left to its default, it follows from the keys that are there.
      equations === undefined
        ? withModel(sheet, text, undefined)
        : withEquations(sheet, text, equations),
  });
  return { title: 'Model', fields: [field] };
}

export function scalarGroups(sheet: Sheet): FormGroup[] {
  return [
    {
      title: 'Transport',
      note: 'All but κ may be formulas in x, y and z.',
      fields: [
        numberField('Diffusivity κ', ['scalar', 'diffusivity'], {
          fallback: hasKey(sheet.text, ['scalar', 'velocity']) ? 0 : 1,
        }),
        ...velocityFields(sheet, ['scalar'], { fallback: zeros(sheet.dimension) }),
        formulaField('Source', ['scalar', 'source'], { fallback: 0 }),
        formulaField('Exact solution', ['scalar', 'exact'], {
          placeholder: 'none',
          hint: 'The run reports its L2 error. If unsteady, it may use t.',
        }),
      ],
    },
    {
      title: 'Initial state',
      fields: [formulaField('Value', ['initial', 'value'], { fallback: 0 }), EARLIER_RUN],
    },
  ];
}
