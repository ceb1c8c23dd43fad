import { computed, shallowRef, watch, type Ref } from 'vue';
import type { View } from '../../electron/backend/pictures/orders.ts';
import { fit, type Box } from '../../solver/display/camera.ts';
import { FLAT } from '../../solver/display/lattice.ts';
import { boxInSight, encloses, type Sight } from '../../solver/display/sight.ts';
import type { ReportedPicture } from '../api/pictures.ts';
import { isSame, useViews, type PictureSource } from './use-picture.ts';

export interface Overview {
  source: PictureSource;
  view: Extract<View, { part: 'fluid' }>;
  picture: ReportedPicture;
}

export interface CloseUp {
  /** The overview's, or a finer one of what is in sight. */
  picture: Readonly<Ref<ReportedPicture | undefined>>;
  /** What was in sight when the camera last rested, with a margin, and the length of a pixel then. */
  seen: Readonly<Ref<{ within: Box; pixel: number } | undefined>>;
  isBusy: Readonly<Ref<boolean>>;
}

const REST_MS = 160;
const MARGIN = 1.3;
/** Over a view of the whole focus. */
const LEAST_ZOOM = 1.5;

/** Follows a value once it has stayed the same for a moment. */
function useRested<T>(value: Readonly<Ref<T>>): Readonly<Ref<T>> {
  const rested = shallowRef(value.value);
  watch(value, (now, before, onCleanup) => {
    const timer = setTimeout(() => (rested.value = now), before === undefined ? 0 : REST_MS);
    onCleanup(() => clearTimeout(timer));
  });
  return rested;
}

/** Has the cells in sight divided for the zoom, so that fields and walls stay smooth. */
export function useCloseUp(
  overview: () => Overview | undefined,
  sight: () => Sight | undefined,
  isWanted: () => boolean = () => true,
): CloseUp {
  function inSight(factor: number): Box | undefined {
    const [whole, now] = [overview(), sight()];
    if (!whole || !now?.size.width) return undefined;
    const { dimension, focus, domain = focus, plane = FLAT } = whole.picture;
    return boxInSight(now, plane, whole.view.within ?? (dimension === 3 ? focus : domain), factor);
  }

  const seenNow = computed<CloseUp['seen']['value']>((before) => {
    const [within, pixel] = [inSight(MARGIN), sight()?.camera.pixel];
    const now = within && pixel ? { within, pixel } : undefined;
    return isSame(now, before) ? before : now;
  });
  const wanted = computed(() => {
    const [whole, now, seen] = [overview(), sight(), seenNow.value];
    if (!whole || !now || !seen || !isWanted() || whole.picture.dimension === 1) return undefined;
    const { source, view, picture } = whole;
    const { pixel } = fit({ ...picture, focus: view.within ?? picture.focus }, now.size);
    if (LEAST_ZOOM * seen.pixel > pixel) return undefined;
    return { source, view, views: { closeUp: { ...view, ...seen } } };
  });
  const asked = useRested(wanted);
  const state = useViews(() => asked.value);

  return {
    picture: computed(() => {
      const [whole, { shown }, box] = [overview(), state.value, inSight(1)];
      const isOfIt = isSame([shown?.source, shown?.view], [whole?.source, whole?.view]);
      return wanted.value && shown && isOfIt && box && encloses(shown.views.closeUp.within, box)
        ? shown.answers.closeUp
        : whole?.picture;
    }),
    seen: useRested(seenNow),
    isBusy: computed(() => !isSame(asked.value, wanted.value) || Boolean(state.value.isLoading)),
  };
}
