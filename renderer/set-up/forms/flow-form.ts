import type { Fact } from '../../../solver/display/fact.ts';
import { formatCount, formatLength } from '../../../solver/display/format.ts';
import { hasKey, readField, valueAt, writeField, writeKeys } from '../case-document.ts';
import { withModel } from '../gas-model.ts';
import type { Sheet, StreamKind } from '../sheet.ts';
import { choiceField, formulaField, numberField, type FormField, type FormGroup } from './field.ts';
import { EARLIER_RUN, equationsGroup, scalarGroups } from './scalar-form.ts';
import { conditionAt, conditionPaths, stateFields } from './state-fields.ts';
import { componentsOf, tidy, zeros } from './vector.ts';

/** A stream in ratios may have a Knudsen number in place of its Reynolds number. */
type Way = StreamKind | 'rarefied';

const STREAMS: Record<Way, string> = {
  ratios: 'Mach, Re',
  rarefied: 'Mach, Kn',
  si: 'Speed, SI',
  none: 'None',
};
const FIRST_STREAM = { mach: 0.2, reynolds: 40, knudsen: 0.01, similarSpeed: 1 };
const LEAST_MACH = 0.001;

/** The Reynolds number is kept, since it sets the flow at low speeds. */
function withStream(sheet: Sheet, text: string, kind: Way): string {
  const { survey, derived } = sheet;
  const {
    mach,
    reynolds,
    knudsen = FIRST_STREAM.knudsen,
    similarSpeed = FIRST_STREAM.similarSpeed,
  } = derived ?? FIRST_STREAM;
  const bare = writeKeys(text, ['gas'], { mu: undefined, gasConstant: undefined });
  if (kind === 'none') {
    const still = writeField(bare, ['flow'], undefined);
    return hasKey(still, ['initial']) ? still : writeField(still, ['initial', 'pressure'], 1);
  }
  const isViscous = reynolds && survey?.settings.equations !== 'euler';
  // Without the stream's temperature, those of the walls would turn from kelvin into ratios.
  const isHeated = conditionPaths(text).some((path) => hasKey(text, [...path, 'temperature']));
  if (kind !== 'si')
    return writeKeys(kind === 'rarefied' ? withModel(sheet, bare, undefined) : bare, ['flow'], {
      mach: Math.max(tidy(mach, 4), LEAST_MACH),
      reynolds: kind === 'ratios' && isViscous ? tidy(reynolds, 4) : undefined,
      knudsen: kind === 'rarefied' ? tidy(knudsen, 4) : undefined,
      ...(isHeated && derived?.si && { temperature: tidy(derived.temperature) }),
      ...{ speed: undefined, altitude: undefined, pressure: undefined },
    });
  return writeKeys(reynolds ? bare : withModel(sheet, bare, 'euler'), ['flow'], {
    speed: tidy(similarSpeed, 4),
    ...{ mach: undefined, reynolds: undefined, knudsen: undefined },
  });
}

function hasValuesInUnits({ text }: Sheet): boolean {
  const written = JSON.stringify(['initial', 'domain', 'solve'].map((key) => valueAt(text, [key])));
  return (
    hasKey(text, ['bodyForce']) ||
    /"(density|pressure|endTime|timeStep)":|"velocity":\[/.test(written)
  );
}

export const areaUnit = ({ dimension, isAxisymmetric }: Sheet): string =>
  isAxisymmetric ? 'm²' : ['', 'm²/m', 'm²'][dimension - 1];

const formatFigure = (value: number): string =>
  value >= 1000 && value < 1e9 ? formatCount(tidy(value, 4)) : formatLength(value);

function derivedFacts(sheet: Sheet): Fact[] {
  const { settings, blockage } = sheet.survey ?? {};
  const stream = sheet.derived;
  const si = stream?.si;
  const hasKelvin = sheet.units.temperature === 'K';
  // Those that are on their way have their rows already, so that the form below them stays still.
  const coming = stream ? NaN : undefined;
  const rows: [string, number | undefined, string?][] = [
    ['Mach', stream?.mach],
    ['Reynolds', stream?.reynolds ?? (si && coming)],
    ['Knudsen', stream?.knudsen ?? (si && coming)],
    ['Stagnation temperature', hasKelvin ? stream?.stagnationTemperature : undefined, 'K'],
    ['Dynamic pressure', si?.dynamicPressure, 'Pa'],
    ['Density', si?.density, 'kg/m³'],
    ['Reference length', (stream && settings?.reference.length) ?? coming, 'm'],
    ['Reference area', (stream && settings?.reference.area) ?? coming, areaUnit(sheet)],
    ['Blockage', blockage && tidy(100 * blockage, 2), '%'],
  ];
  return rows.flatMap(([label, value, unit = '']) =>
    value === undefined
      ? []
      : {
          label,
          value:
            sheet.isOvertaken || Number.isNaN(value)
              ? '–'
              : `${formatFigure(value)} ${unit}`.trim(),
        },
  );
}

const hasLangmuirWall = ({ text }: Sheet): boolean =>
  conditionPaths(text).some((path) => conditionAt(text, path) === 'langmuir');

const needsKelvin = (sheet: Sheet): boolean =>
  sheet.stream === 'si' || (sheet.stream === 'ratios' && hasLangmuirWall(sheet));

function streamGroup(sheet: Sheet): FormGroup {
  const { stream, dimension, isAxisymmetric, derived } = sheet;
  const [isRatios, isSi] = [stream === 'ratios', stream === 'si'];
  const isRarefied = isRatios && hasKey(sheet.text, ['flow', 'knudsen']);
  const si = derived?.si;
  const angle = { unit: '°', fallback: 0 };
  return {
    title: 'Stream',
    fields: [
      choiceField('Given by', ['flow'], STREAMS, {
        kind: 'switch',
        isDerived: true,
        hint: hasValuesInUnits(sheet)
          ? 'Switching converts no initial or boundary value, no force and no time.'
          : undefined,
        read: (text) =>
          readField(text, ['flow', 'mach']) === null ? null : isRarefied ? 'rarefied' : stream,
        write: (text, kind) => withStream(sheet, text, kind as Way),
      }),
      numberField('Mach number', ['flow', 'mach'], { applies: isRatios, isRequired: isRatios }),
      numberField('Reynolds number', ['flow', 'reynolds'], {
        applies: isRatios && !isRarefied,
        placeholder: hasKey(sheet.text, ['gas', 'mu']) ? 'from the viscosity' : 'inviscid',
      }),
      numberField('Knudsen number', ['flow', 'knudsen'], {
        applies: isRarefied,
        isRequired: isRarefied && !hasKey(sheet.text, ['flow', 'reynolds']),
      }),
      numberField('Speed', ['flow', 'speed'], { applies: isSi, isRequired: true, unit: 'm/s' }),
      numberField('Altitude', ['flow', 'altitude'], { applies: isSi, unit: 'm', fallback: 0 }),
      numberField('Pressure', ['flow', 'pressure'], {
        applies: isSi,
        unit: 'Pa',
        fallback: si?.pressure,
      }),
      ...(needsKelvin(sheet) ? [temperatureField(sheet)] : []),
      numberField('Incidence', ['flow', 'alpha'], {
        ...angle,
        applies: stream !== 'none' && dimension > 1 && !isAxisymmetric,
      }),
      numberField('Sideslip', ['flow', 'beta'], {
        ...angle,
        applies: stream !== 'none' && dimension === 3,
      }),
    ],
  };
}

const temperatureField = ({ derived, stream }: Sheet): FormField =>
  numberField('Temperature', ['flow', 'temperature'], {
    unit: 'K',
    fallback: derived?.temperature,
    hint:
      stream === 'si' ? undefined : 'Of the stream. Given, it puts wall temperatures in kelvin.',
  });

function gasGroup(sheet: Sheet): FormGroup {
  const { stream, derived, text, units } = sheet;
  const si = derived?.si;
  const molecules = { diatomic: 'Diatomic', monatomic: 'Monatomic' };
  const laws = { sutherland: 'Sutherland', 'power-law': 'Power law', constant: 'Constant' };
  return {
    title: 'Gas',
    isFolded: true,
    fields: [
      ...(stream === 'ratios' && !needsKelvin(sheet) ? [temperatureField(sheet)] : []),
      numberField('Heat ratio γ', ['gas', 'gamma']),
      numberField('Prandtl number', ['gas', 'prandtl']),
      numberField('Gas constant', ['gas', 'gasConstant'], {
        applies: stream === 'si',
        unit: 'J/(kg K)',
        fallback: si?.gasConstant,
      }),
      numberField('Viscosity', ['gas', 'mu'], {
        applies: !['reynolds', 'knudsen'].some((key) => hasKey(text, ['flow', key])),
        unit: units.viscosity,
        fallback: stream === 'si' ? si?.viscosity : 0,
      }),
      choiceField('Viscosity law', ['gas', 'viscosity'], laws),
      numberField('Exponent', ['gas', 'exponent'], {
        applies: readField(text, ['gas', 'viscosity']) === 'power-law',
      }),
      choiceField('Molecule', ['gas', 'molecule'], molecules, { applies: hasLangmuirWall(sheet) }),
      numberField('Heat of adsorption', ['gas', 'adsorptionHeat'], {
        applies: hasLangmuirWall(sheet),
        unit: 'J/mol',
      }),
    ],
  };
}

function timeGroup({ text, survey, units, isScalar }: Sheet): FormGroup {
  const mode = readField(text, ['solve', 'mode']) || survey?.settings.solve.mode;
  return {
    title: 'Time',
    fields: [
      choiceField('Run as', ['solve', 'mode'], { steady: 'Steady', unsteady: 'Unsteady' }),
      numberField('End time', ['solve', 'endTime'], {
        applies: mode === 'unsteady',
        unit: units.time,
        placeholder: 'none',
        hint:
          survey?.bounds && !isScalar
            ? 'If empty, it ends early once the mean drag is sure.'
            : undefined,
      }),
    ],
  };
}

function forceGroup({ text, dimension, units }: Sheet): FormGroup {
  const force = formulaField('Force', ['bodyForce'], {
    unit: units.force,
    fallback: zeros(dimension),
  });
  return {
    title: 'Body force',
    isFolded: !hasKey(text, force.path),
    note: 'On each unit of volume. Numbers, or formulas in x, y and z.',
    fields: componentsOf(force, dimension, 'formula'),
  };
}

export function flowForm(sheet: Sheet): FormGroup[] {
  if (sheet.isScalar) return [equationsGroup(sheet), ...scalarGroups(sheet), timeGroup(sheet)];
  return [
    streamGroup(sheet),
    equationsGroup(sheet),
    { title: 'Derived', facts: derivedFacts(sheet) },
    timeGroup(sheet),
    gasGroup(sheet),
    forceGroup(sheet),
    {
      title: 'Initial state',
      isFolded: sheet.stream !== 'none',
      note: 'Numbers, or formulas in x, y and z.',
      fields: [...stateFields(sheet, ['initial']), EARLIER_RUN],
    },
  ];
}
