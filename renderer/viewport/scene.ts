import '@kitware/vtk.js/Rendering/Profiles/Geometry';
import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer';
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow';
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow';
import type { Picture } from '../../solver/index.ts';
import type { Size } from '../layout/use-size.ts';
import { palette } from '../theme.ts';
import type { Scale } from '../../solver/display/colouring.ts';
import { Layer, unitRgb } from './layer.ts';
import { cameraAxes, shifted, type Camera, type Framing } from '../../solver/display/camera.ts';

export interface Painted {
  picture: Picture;
  scale: Scale;
}

/** What a viewport shows. */
export interface Contents {
  fluid?: Painted;
  wall?: Painted;
  vortices?: Painted;
  streamlines?: Painted;
  /** Alone, before there is a mesh. Its lines are open edges. */
  bodies?: Painted;
  showsEdges: boolean;
}

/** Pixels by which lines come toward the eye, so that the surface they lie in does not hide them. */
const LIFT = 2;
/** With no colours to read off, the light can show more of the shape. */
const BODY_SHADING = { ambient: 0.25, diffuse: 0.8, specular: 0.12, specularPower: 30 };

/** The vtk.js objects of one viewport. However much changes, it draws once a frame. */
export class Scene {
  private readonly window = vtkRenderWindow.newInstance();
  private readonly view = vtkOpenGLRenderWindow.newInstance();
  private readonly renderer = vtkRenderer.newInstance();
  private readonly surfaces = {
    fluid: new Layer('triangles'),
    wall: new Layer('triangles'),
    vortices: new Layer('triangles'),
    bodies: new Layer('triangles', { shading: BODY_SHADING }),
  };
  /** Each lies over those before it. */
  private readonly lines = {
    edges: new Layer('edges', { colour: '#8491a0' }),
    wallEdges: new Layer('edges', { colour: '#5b6876' }),
    streamlines: new Layer('lines'),
    outline: new Layer('lines', { colour: palette.ink, width: 1.5 }),
    bodyOutline: new Layer('edges', { colour: palette.ink, width: 1.5 }),
    openEdges: new Layer('lines', { colour: palette.leak, width: 3 }),
  };
  /** In front of everything, so that a hole is seen even if it is tiny, or on the far side. */
  private readonly leaks = [0, 6].map((dots) => new Layer('lines', { colour: palette.leak, dots }));
  private showsBodies = false;
  private frame?: number;

  constructor(container: HTMLElement) {
    this.window.addRenderer(this.renderer);
    this.window.addView(this.view);
    this.view.setContainer(container);
    this.renderer.getActiveCamera().setParallelProjection(true);
    for (const { actor } of this.layers) this.renderer.addActor(actor);
  }

  show({ fluid, wall, vortices, streamlines, bodies, showsEdges }: Contents): void {
    const { surfaces, lines } = this;
    surfaces.fluid.show(fluid?.picture, fluid?.scale);
    surfaces.wall.show(wall?.picture, wall?.scale);
    surfaces.vortices.show(vortices?.picture, vortices?.scale);
    lines.edges.show(showsEdges ? fluid?.picture : undefined);
    lines.wallEdges.show(showsEdges ? wall?.picture : undefined);
    lines.streamlines.show(streamlines?.picture, streamlines?.scale);
    lines.outline.show(fluid?.picture);
    surfaces.bodies.show(bodies?.picture, bodies?.scale);
    for (const layer of [lines.bodyOutline, lines.openEdges, ...this.leaks])
      layer.show(bodies?.picture);
    this.showsBodies = bodies !== undefined;
    this.requestDraw();
  }

  look(camera: Camera, { width, height }: Size, { dimension, focus }: Framing): void {
    if (width === 0 || height === 0) return;
    const { centre, pixel } = camera;
    const { up, toEye } = cameraAxes(camera);
    this.view.setSize(Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio));
    // In 2D, whatever the fluid leaves uncovered is solid.
    const ground = dimension === 3 ? palette.space : palette.solid;
    this.renderer.setBackground(unitRgb(this.showsBodies ? palette.ground : ground));
    // Depths follow the zoom, so that the layers stay apart for a body of any size.
    const halfHeight = (pixel * height) / 2;
    const farthest = focus.min.map((low, k) => Math.max(centre[k] - low, focus.max[k] - centre[k]));
    const depth = halfHeight + (dimension === 3 ? 2 * Math.hypot(...farthest) : 0);
    const eye = this.renderer.getActiveCamera();
    eye.setParallelScale(halfHeight);
    eye.setFocalPoint(...centre);
    eye.setPosition(...shifted(centre, toEye, 2 * depth));
    eye.setViewUp(...up);
    eye.setClippingRange(depth / 4, 3 * depth);
    for (const { actor } of this.leaks) actor.setPosition(...shifted([0, 0, 0], toEye, depth));
    Object.values(this.lines).forEach(({ actor }, order) =>
      actor.setPosition(...shifted([0, 0, 0], toEye, (LIFT + order / 2) * pixel)),
    );
    this.requestDraw();
  }

  delete(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    for (const part of [this.view, this.window, this.renderer, ...this.layers]) part.delete();
  }

  private get layers(): Layer[] {
    return [...Object.values(this.surfaces), ...Object.values(this.lines), ...this.leaks];
  }

  private requestDraw(): void {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      this.window.render();
    });
  }
}
