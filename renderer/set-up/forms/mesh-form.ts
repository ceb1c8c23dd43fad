import { appendItem, countAt, hasKey } from '../case-document.ts';
import type { Sheet } from '../sheet.ts';
import { adaptGroup } from './adapt-form.ts';
import { choiceField, numberField, textField, type FormGroup } from './field.ts';
import { cornerFields, tidy, vectorField, zeros } from './vector.ts';

/** Just behind the bodies, or with none in the middle of the domain. */
function firstRegion({ survey, dimension }: Sheet): object {
  const { bounds, settings } = survey ?? {};
  const { min, max } = bounds ??
    settings?.domain ?? { min: zeros(dimension), max: zeros(dimension).fill(1) };
  const sides = min.map((low, k) => max[k] - low);
  const size = Math.max(...sides);
  const from = min.map((low, k) => (bounds ? (k ? low : max[0]) : low + sides[k] / 4));
  const to = max.map((high, k) => (bounds ? (k ? high : high + size) : high - sides[k] / 4));
  const cell = settings?.mesh.wallSize ?? sides[0] / (2 * (settings?.mesh.cells?.[0] ?? 8));
  return { min: from.map((x) => tidy(x, 4)), max: to.map((x) => tidy(x, 4)), size: tidy(cell, 2) };
}

function refinementGroup(sheet: Sheet, isGenerated: boolean): FormGroup {
  const path = ['mesh', 'refine'];
  const groups = zeros(countAt(sheet.text, path)).map((_, i) => ({
    title: `Region ${i + 1}`,
    removable: [...path, i],
    fields: [
      ...cornerFields([...path, i], sheet.dimension),
      numberField('Largest cell', [...path, i, 'size'], { unit: 'm', isRequired: true }),
    ],
  }));
  const addition = {
    label: 'Add a region',
    apply: (text: string) => appendItem(text, path, firstRegion(sheet)),
  };
  return { title: 'Refinement', groups, additions: isGenerated ? [addition] : [] };
}

export function meshForm(sheet: Sheet): FormGroup[] {
  const { text, dimension, survey } = sheet;
  const isGenerated = !hasKey(text, ['mesh', 'file']);
  const hasBodies = countAt(text, ['bodies']) > 0;
  const resolutions = { coarse: 'Coarse', medium: 'Medium', fine: 'Fine' };
  const types = {
    cartesian: 'Cartesian',
    unstructured: dimension === 3 ? 'Tetrahedra' : 'Triangles',
  };
  const file = textField('Mesh file', ['mesh', 'file'], {
    kind: 'file',
    placeholder: 'none',
    hint: 'Gmsh or SU2. It sets the domain and every cell.',
  });
  return [
    {
      title: 'Cells',
      fields: [
        ...(isGenerated ? [] : [file]),
        choiceField('Resolution', ['mesh', 'resolution'], resolutions, {
          applies: isGenerated,
          fallback: survey?.settings.mesh.resolution ?? 'medium',
        }),
        numberField('Wall cell size', ['mesh', 'wallSize'], {
          applies: isGenerated && hasBodies,
          unit: 'm',
          placeholder: 'none',
          hint: 'At most. Curves and corners get smaller cells.',
        }),
      ],
    },
    refinementGroup(sheet, isGenerated),
    ...(sheet.isScalar ? [] : [adaptGroup(sheet)]),
    {
      title: 'Other meshes',
      isFolded: true,
      fields: [
        choiceField('Cell type', ['mesh', 'type'], types, { applies: isGenerated }),
        vectorField('Uniform grid', ['mesh', 'cells'], dimension, {
          applies: isGenerated,
          unit: 'cells',
          fallback: survey?.settings.mesh.cells,
        }),
        ...(isGenerated ? [file] : []),
      ],
    },
  ];
}
