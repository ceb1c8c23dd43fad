import { computed, type Ref } from 'vue';
import { contrasting } from '../../solver/display/colouring.ts';
import { contourLines, contourStep } from '../../solver/display/contours.ts';
import { arrows, planeStreamlines } from '../../solver/display/flow-lines.ts';
import { Lattice, VELOCITIES } from '../../solver/display/lattice.ts';
import type { Drawing } from '../../solver/post/picture.ts';
import { useProjectStore } from '../stores/project.ts';
import type { Contents, Painted } from './scene.ts';
import type { CloseUp } from './use-close-up.ts';
import type { Colours } from './use-colours.ts';
import type { Result } from './use-result.ts';

/** Pixels between the nodes of the lattices. */
const SPACINGS = { vectors: 26, streamlines: 3.5 };
/** Of a lattice, however slanting the view of its plane. */
const MOST_NODES = 70_000;
/** How far each kind of line stands out from the colours beneath it. */
const CONTRASTS = { contours: 0.5, streamlines: 0.7, vectors: 0.85 };

/** What is drawn of a result, with the lines that the page itself traces in its slice. */
export function useContents(
  result: Result,
  colours: Colours,
  { picture: fluid, seen }: CloseUp,
): Readonly<Ref<Contents>> {
  const project = useProjectStore();
  const scale = computed(() => colours.legendOf(result, 'fluid'));

  function lattice(pixels: number): Lattice | undefined {
    const [picture, field] = [fluid.value, result.shown.value?.field];
    if (!picture?.fields[VELOCITIES[1]] || !field || !seen.value) return undefined;
    const { within, pixel } = seen.value;
    const sides = within.max.map((high, k) => high - within.min[k]);
    const [width, height] = sides.filter((_, k) => k !== picture.plane?.axis);
    const spacing = Math.max(pixels * pixel, Math.sqrt((width * height) / MOST_NODES));
    return new Lattice(picture, field, within, spacing);
  }

  function lines(
    kind: keyof typeof CONTRASTS,
    trace: () => Drawing | false | undefined,
  ): Readonly<Ref<Painted | undefined>> {
    const drawing = computed(trace);
    return computed(() =>
      drawing.value && scale.value
        ? { picture: drawing.value, scale: contrasting(scale.value, CONTRASTS[kind]) }
        : undefined,
    );
  }

  const contours = lines('contours', () => {
    const { showsContours, contourCount } = project.view.display;
    if (!showsContours || !fluid.value || !scale.value) return undefined;
    const { field, range } = scale.value;
    return contourLines(fluid.value, field, range, contourStep(range, contourCount));
  });
  const streamlines = lines('streamlines', () => {
    const nodes = project.view.display.showsStreamlines && lattice(SPACINGS.streamlines);
    return nodes && planeStreamlines(nodes);
  });
  const vectors = lines('vectors', () => {
    const nodes = project.view.display.showsVectors && lattice(SPACINGS.vectors);
    return nodes && arrows(nodes);
  });

  return computed(() => {
    const { wall, iso, rakes } = result.shown.value?.answers ?? {};
    const paint = (picture?: Painted['picture']): Painted | undefined =>
      picture && scale.value && { picture, scale: scale.value };
    return {
      fluid: paint(fluid.value),
      wall: wall && { picture: wall, scale: colours.legendOf(result, 'wall') },
      iso: paint(iso),
      // Over a slice, lines in the field's own colours could not be seen.
      rakes: fluid.value ? { picture: rakes } : paint(rakes),
      contours: contours.value,
      streamlines: streamlines.value,
      vectors: vectors.value,
      showsEdges: project.view.display.showsEdges,
    };
  });
}
