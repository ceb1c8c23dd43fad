import { onScopeDispose, shallowRef, watch, watchPostEffect, type Ref } from 'vue';
import { lightPalette, palette } from '../theme.ts';
import type { Contents, Scene, Shot } from './scene.ts';

/** A browser allows few WebGL contexts and frees them late, and each must compile its shaders. */
const spareScenes: Scene[] = [];
let hasWebGl: boolean | undefined;

export function canDraw(): boolean {
  if (hasWebGl !== undefined) return hasWebGl;
  const context = document.createElement('canvas').getContext('webgl2');
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return (hasWebGl = context !== null);
}

/**
 * Keeps a canvas in the container drawn: once a frame, however much changes. Returns the means to
 * copy its picture, in the colours for paper and with this many pixels to a CSS pixel.
 */
export function useScene(
  container: Readonly<Ref<HTMLElement | null>>,
  contents: () => Contents,
  shot: () => Omit<Shot, 'colours' | 'ratio'>,
): (ratio: number) => HTMLCanvasElement {
  const scene = shallowRef(spareScenes.pop());
  let frame: number | undefined;
  let isGone = false;

  // vtk.js is slow to load, so the page does not wait for it.
  if (!scene.value && canDraw())
    void import('./scene.ts').then(({ Scene }) => isGone || (scene.value = new Scene()));

  function draw(): void {
    frame = undefined;
    const { width, height } = shot().size;
    if (width > 0 && height > 0)
      scene.value?.draw(contents(), { ...shot(), colours: palette, ratio: devicePixelRatio });
  }

  watchPostEffect(() => scene.value && container.value?.append(scene.value.canvas));
  watch(
    [scene, contents, shot, () => palette.ground],
    () => (frame ??= requestAnimationFrame(draw)),
  );
  onScopeDispose(() => {
    if (frame !== undefined) cancelAnimationFrame(frame);
    isGone = true;
    if (!scene.value) return;
    scene.value.clear();
    scene.value.canvas.remove();
    spareScenes.push(scene.value);
  });

  return (ratio) => {
    if (!canDraw()) throw new Error('Pictures need WebGL 2, which this browser does not offer.');
    if (!scene.value) throw new Error('The picture has not been drawn yet.');
    const { canvas } = scene.value;
    const colours = { ...lightPalette, space: lightPalette.panel };
    scene.value.draw(contents(), { ...shot(), colours, ratio });
    const { width, height } = canvas;
    const copy = Object.assign(document.createElement('canvas'), { width, height });
    copy.getContext('2d')?.drawImage(canvas, 0, 0);
    draw();
    return copy;
  };
}
