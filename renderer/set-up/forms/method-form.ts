import { hasKey, readField } from '../case-document.ts';
import { isSteadyIn, type Sheet } from '../sheet.ts';
import { choiceField, numberField, type FormField, type FormGroup } from './field.ts';
import { wallTreatmentGroup } from './turbulence-form.ts';

const SCHEMES: Record<string, string> = {
  auto: 'Automatic',
  newton: 'Newton',
  esdirk: 'ESDIRK, implicit',
  bdf2: 'BDF2, implicit',
  ssprk53: 'SSP RK, explicit',
  rk4: 'RK4, explicit',
};

const VISCOUS_FLUXES = {
  br1: 'BR1',
  br2: 'BR2',
  sipg: 'Symmetric penalty',
  nipg: 'Non-symmetric penalty',
  iipg: 'Incomplete penalty',
};

const DEGREES = Object.fromEntries([0, 1, 2, 3, 4, 5].map((degree) => [degree, String(degree)]));

/** What a run does without is known only once its scheme is chosen, which always has a CFL number. */
const lacking = ({ survey }: Sheet, words: string): string =>
  survey?.settings.solve.cfl === undefined ? '' : words;

function goalFields(sheet: Sheet): FormField[] {
  const applies = isSteadyIn(sheet) && hasKey(sheet.text, ['flow']);
  const goal = (label: string, name: string, hint?: string): FormField =>
    numberField(label, ['solve', 'accuracy', name], { applies, placeholder: 'no goal', hint });
  return [
    goal('Drag within', 'cd', 'As a share: 0.001 refines the mesh until drag is good to 0.1 %.'),
    goal('Lift within', 'cl'),
    goal('Moment within', 'cm'),
  ];
}

function marchGroup(sheet: Sheet): FormGroup {
  const { units } = sheet;
  const isSteady = isSteadyIn(sheet);
  const unsuited = isSteady ? ['esdirk', 'bdf2'] : ['newton'];
  const schemes = Object.entries(SCHEMES).filter(([name]) => !unsuited.includes(name));
  return {
    title: isSteady ? 'Convergence' : 'Time steps',
    fields: [
      choiceField('Scheme', ['solve', 'scheme'], Object.fromEntries(schemes)),
      numberField('Time step', ['solve', 'timeStep'], {
        applies: !isSteady,
        unit: units.time,
        placeholder: 'adaptive',
      }),
      numberField('Most steps', ['solve', 'maxSteps'], { placeholder: lacking(sheet, 'no limit') }),
      numberField('Tolerance', ['solve', 'tolerance'], {
        placeholder: lacking(sheet, 'not used'),
        hint: isSteady ? 'How far the residual must fall.' : 'The error of an implicit step.',
      }),
    ],
  };
}

const method = (key: string): string[] => ['method', key];

function shockGroup({ text, isTurbulent }: Sheet): FormGroup {
  const treatments = {
    auto: 'Automatic',
    viscosity: 'Viscosity',
    limiter: 'Limiter',
    none: 'None',
  };
  const enrichment = choiceField(
    'Enrichment',
    method('enrichment'),
    { none: 'None', step: 'Step' },
    { fallback: 'none', hint: 'Lets an element hold a jump.' },
  );
  return {
    title: 'Shocks',
    isFolded: true,
    fields: [
      choiceField('Capturing', method('shocks'), treatments, { fallback: 'auto' }),
      choiceField(
        'Sensor',
        method('sensor'),
        { dilatation: 'Dilatation', modal: 'Modal decay' },
        {
          fallback: 'dilatation',
          applies: !['limiter', 'none'].includes(readField(text, method('shocks')) ?? ''),
          hint: 'What tells where the viscosity is needed.',
        },
      ),
      ...(isTurbulent ? [] : [enrichment]),
      choiceField(
        'Steps stand at',
        method('stepAt'),
        { centre: 'Cell centres', shock: 'The shocks' },
        { fallback: 'centre', applies: readField(text, method('enrichment')) === 'step' },
      ),
    ],
  };
}

export function methodForm(sheet: Sheet): FormGroup[] {
  const fluxes = { hllc: 'HLLC', hll: 'HLL', roe: 'Roe', 'lax-friedrichs': 'Lax–Friedrichs' };
  return [
    {
      title: 'Accuracy',
      fields: [
        choiceField('Degree', method('order'), DEGREES, {
          hint: 'Of the polynomials. A higher one gets larger cells.',
        }),
        ...goalFields(sheet),
      ],
    },
    wallTreatmentGroup(sheet),
    marchGroup(sheet),
    shockGroup(sheet),
    {
      title: 'Numerics',
      isFolded: true,
      fields: [
        choiceField('Inviscid flux', method('flux'), fluxes),
        choiceField('Viscous flux', method('viscous'), VISCOUS_FLUXES),
        choiceField(
          'Penalty',
          method('penalty'),
          { owens: 'Eigenvalue (Owens)', levaux: 'By case (Levaux)', kummer: 'Kummer' },
          {
            fallback: 'owens',
            applies: readField(sheet.text, method('viscous'))?.endsWith('ipg') ?? false,
          },
        ),
        choiceField('Polynomials', method('space'), { total: 'Total degree', tensor: 'Tensor' }),
        choiceField(
          'Small cut cells',
          method('stabilisation'),
          { extension: 'Merged', scaling: 'Scaled' },
          { fallback: 'extension' },
        ),
        choiceField(
          'Wall geometry',
          method('wallGeometry'),
          { curved: 'Curved', straight: 'Straight' },
          { fallback: 'curved' },
        ),
        choiceField(
          'Slip wall pressure',
          method('wallPressure'),
          { mirror: 'Mirror state', riemann: 'Exact Riemann' },
          { fallback: 'mirror' },
        ),
        choiceField(
          'Flux quadrature',
          method('quadrature'),
          { gauss: 'Gauss', taylor: 'Taylor, degree 1' },
          { fallback: 'gauss' },
        ),
        numberField('CFL number', ['solve', 'cfl'], {
          hint: 'Explicit steps hold to about 1. Newton starts here.',
        }),
        numberField('Time levels', ['solve', 'timeLevels'], {
          applies: !isSteadyIn(sheet),
          placeholder: 'automatic',
          hint: 'Lengths of explicit step; 1 gives all cells the shortest.',
        }),
        numberField('Force tolerance', ['solve', 'forceTolerance'], {
          placeholder: lacking(sheet, 'not used'),
          hint: 'Ends the run once forces are this sure; 0 never.',
        }),
      ],
    },
  ];
}
