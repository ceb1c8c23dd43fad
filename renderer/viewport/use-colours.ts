import { computed, type Ref } from 'vue';
import type { Picture } from '../../solver/index.ts';
import { useProjectStore } from '../stores/project.ts';
import { cellScale, contrasting, fieldScale, type Scale } from '../../solver/display/colouring.ts';
import { fieldLook, wallLook } from '../../solver/display/fields.ts';
import { palette } from '../theme.ts';
import type { Painted } from './scene.ts';
import type { Parts } from './use-parts.ts';

export interface Colours {
  /** Those that can be chosen: none for a mesh. */
  fields: Ref<string[]>;
  field: Ref<string | undefined>;
  /** The same for a 3D wall. */
  loads: Ref<string[]>;
  load: Ref<string | undefined>;
  legends: Ref<Scale[]>;
  painted: Record<'fluid' | 'wall' | 'vortices' | 'streamlines', Ref<Painted | undefined>>;
}

const PRESSURES = ['cp', 'pressure'];
const FLUXES = ['cf', 'shear', 'heatFlux'];

/** Where both the wall and the slice show pressure, they share the wall's scale. */
export function useColours({ base, fluid, wall, vortices, streamlines }: Parts): Colours {
  const project = useProjectStore();
  const fields = computed(() => (base.value?.report ? [] : Object.keys(base.value?.fields ?? {})));
  const field = computed(() => {
    const { field: chosen } = project.view.display;
    const kin = chosen.startsWith('vorticity') ? ['vorticity', 'vorticityMagnitude'] : [];
    return [chosen, ...kin, ...fields.value].find((name) => fields.value.includes(name));
  });
  const body = computed(() => (wall.value?.triangles.length ? wall.value : undefined));
  const loads = computed(() => {
    const isOnWall = (name: string): boolean => name in (body.value?.fields ?? {});
    return [...PRESSURES.filter(isOnWall).slice(0, 1), ...FLUXES.filter(isOnWall)];
  });
  const load = computed(
    () => loads.value.find((name) => name === project.view.display.load) ?? loads.value.at(0),
  );
  const isShared = computed(() =>
    [field, load].every(({ value }) => PRESSURES.includes(value ?? '')),
  );

  const scale = computed(() => {
    const sample = (isShared.value && body.value) || base.value;
    return sample && field.value
      ? fieldScale(sample, field.value, fieldLook(field.value))
      : cellScale;
  });
  const wallScale = computed(() => {
    const name = load.value;
    return body.value && name && !isShared.value
      ? fieldScale(body.value, name, wallLook(name))
      : scale.value;
  });
  const lineScale = computed(() =>
    contrasting(scale.value, fluid.value !== undefined, palette.ink),
  );

  const paint = (part: Ref<Picture | undefined>, by: Ref<Scale>): Ref<Painted | undefined> =>
    computed(() => part.value && { picture: part.value, scale: by.value });
  return {
    fields,
    field,
    loads,
    load,
    legends: computed(() => {
      const used = [body.value && wallScale.value, (fluid.value ?? vortices.value) && scale.value];
      return [...new Set(used)].filter((each) => each !== undefined);
    }),
    painted: {
      fluid: paint(fluid, scale),
      wall: paint(body, wallScale),
      vortices: paint(vortices, scale),
      streamlines: paint(streamlines, lineScale),
    },
  };
}
