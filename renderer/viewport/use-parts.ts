import { computed, ref, watch, type Ref } from 'vue';
import type { AxisPlane, Picture, PictureView } from '../../solver/index.ts';
import type { ReportedPicture } from '../api/pictures.ts';
import { useProjectStore } from '../stores/project.ts';
import { focusKey } from './use-camera.ts';
import { isSame, usePicture, type PictureSource } from './use-picture.ts';

const USUAL_SHARE = 0.03;

export interface Parts {
  /** All the fluid, or in 3D its usual slice. It sets the camera and the range of colours. */
  base: Ref<ReportedPicture | undefined>;
  /** Where `base` is from, which lags behind what is asked for. */
  source: Ref<PictureSource | undefined>;
  fluid: Ref<Picture | undefined>;
  wall: Ref<Picture | undefined>;
  vortices: Ref<Picture | undefined>;
  streamlines: Ref<Picture | undefined>;
  /** Where the user has moved the slice to. */
  plane: Ref<AxisPlane | undefined>;
  /** Of the peak of the Q-criterion. */
  share: Ref<number>;
  /** Whether `base` is still to come, and whether any part is. */
  isLoading: Ref<boolean>;
  isBusy: Ref<boolean>;
  error: Ref<string | undefined>;
}

/** The pictures that make up the view of a mesh or a result. Each is fetched as it is turned on. */
export function useParts(wanted: () => PictureSource | undefined): Parts {
  const project = useProjectStore();
  const plane = ref<AxisPlane>();
  const share = ref(USUAL_SHARE);
  const first = usePicture(() => {
    const source = wanted();
    return source && { source, view: { part: 'fluid' } };
  });
  const base = computed(() => first.value.shown?.picture);
  const source = computed(() => first.value.shown?.source);
  const is3D = computed(() => base.value?.dimension === 3);
  const isResult = computed(() => source.value?.subject === 'result');
  const states = [first];

  function part(view: () => PictureView | false | undefined): Ref<Picture | undefined> {
    const state = usePicture(() => {
      const chosen = view();
      // A case is drawn from its text as it now stands, which an overtaken picture may not match.
      const isCurrent = isSame(source.value, wanted());
      return chosen && source.value && isCurrent
        ? { source: source.value, view: chosen }
        : undefined;
    });
    states.push(state);
    return computed(() => {
      const { shown } = state.value;
      return view() && isSame(shown?.source, source.value) ? shown?.picture : undefined;
    });
  }

  const isSliced = computed(() => !is3D.value || project.view.display.showsSlice);
  const moved = part(
    () => is3D.value && isSliced.value && plane.value && { part: 'fluid', plane: plane.value },
  );
  const wall = part(() => is3D.value && { part: 'wall' });
  const vortices = part(
    () =>
      is3D.value &&
      isResult.value &&
      project.view.display.showsVortices && { part: 'vortices', share: share.value },
  );
  const streamlines = part(
    () => isResult.value && project.view.display.showsStreamlines && { part: 'streamlines' },
  );
  watch(
    () => focusKey(base.value),
    () => (plane.value = undefined),
  );

  return {
    base,
    source,
    fluid: computed(() => (isSliced.value ? (moved.value ?? base.value) : undefined)),
    wall,
    vortices,
    streamlines,
    plane,
    share,
    isLoading: computed(() => Boolean(first.value.isLoading)),
    isBusy: computed(() => states.some((state) => state.value.isLoading)),
    error: computed(() => states.find((state) => state.value.error)?.value.error),
  };
}
