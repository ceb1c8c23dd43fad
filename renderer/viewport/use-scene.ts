import { onScopeDispose, watch, watchPostEffect, type Ref } from 'vue';
import { lightPalette, palette } from '../theme.ts';
import { Scene, type Contents, type Shot } from './scene.ts';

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
  const scene = canDraw() ? (spareScenes.pop() ?? new Scene()) : undefined;
  let frame: number | undefined;

  function draw(): void {
    frame = undefined;
    const { width, height } = shot().size;
    if (width > 0 && height > 0)
      scene?.draw(contents(), { ...shot(), colours: palette, ratio: devicePixelRatio });
  }

  watchPostEffect(() => scene && container.value?.append(scene.canvas));
  watch([contents, shot, () => palette.ground], () => (frame ??= requestAnimationFrame(draw)));
  onScopeDispose(() => {
    if (frame !== undefined) cancelAnimationFrame(frame);
    if (!scene) return;
    scene.clear();
    scene.canvas.remove();
    spareScenes.push(scene);
  });

  return (ratio) => {
    if (!scene) throw new Error('Pictures need WebGL 2, which this browser does not offer.');
    const colours = { ...lightPalette, space: lightPalette.panel };
    scene.draw(contents(), { ...shot(), colours, ratio });
    const { width, height } = scene.canvas;
    const copy = Object.assign(document.createElement('canvas'), { width, height });
    copy.getContext('2d')?.drawImage(scene.canvas, 0, 0);
    draw();
    return copy;
  };
}
