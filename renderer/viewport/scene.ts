import '@kitware/vtk.js/Rendering/Profiles/Geometry';
import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer';
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow';
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow';
import type { Picture } from '../../solver/index.ts';
import type { Size } from '../layout/use-size.ts';
import { palette } from '../theme.ts';
import type { Colouring } from './colouring.ts';
import { Layer, unitRgb } from './layer.ts';
import type { Camera } from './use-camera.ts';

/** The vtk.js objects of one viewport. However much changes, it draws once a frame. */
export class Scene {
  private readonly window = vtkRenderWindow.newInstance();
  private readonly view = vtkOpenGLRenderWindow.newInstance();
  private readonly renderer = vtkRenderer.newInstance({ background: unitRgb(palette.solid) });
  private readonly fluid = new Layer();
  private readonly edges = new Layer();
  private readonly walls = new Layer();
  private frame?: number;

  constructor(container: HTMLElement) {
    this.window.addRenderer(this.renderer);
    this.window.addView(this.view);
    this.view.setContainer(container);
    this.renderer.getActiveCamera().setParallelProjection(true);
    for (const { actor } of this.layers) this.renderer.addActor(actor);
    this.edges.actor.getProperty().setColor(unitRgb('#8491a0'));
    this.walls.actor.getProperty().setColor(unitRgb(palette.ink));
    this.walls.actor.getProperty().setLineWidth(1.5 * devicePixelRatio);
  }

  setPicture({ points, triangles, edges, walls }: Picture): void {
    this.fluid.setCells(points, triangles, 3);
    this.edges.setCells(points, edges, 2);
    this.walls.setCells(points, walls, 2);
    this.requestDraw();
  }

  setColouring(colouring: Colouring): void {
    this.fluid.setColouring(colouring);
    this.requestDraw();
  }

  showEdges(areShown: boolean): void {
    this.edges.actor.setVisibility(areShown);
    this.requestDraw();
  }

  look({ x, y, pixel }: Camera, { width, height }: Size): void {
    if (width === 0 || height === 0) return;
    this.view.setSize(Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio));
    // Depths follow the zoom, so that the layers stay apart for a body of any size.
    const halfHeight = (pixel * height) / 2;
    const camera = this.renderer.getActiveCamera();
    camera.setParallelScale(halfHeight);
    camera.setFocalPoint(x, y, 0);
    camera.setPosition(x, y, 4 * halfHeight);
    camera.setClippingRange(halfHeight, 5 * halfHeight);
    this.layers.forEach(({ actor }, order) => actor.setPosition(0, 0, order * halfHeight));
    this.requestDraw();
  }

  delete(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    for (const part of [this.view, this.window, this.renderer, ...this.layers]) part.delete();
  }

  private get layers(): Layer[] {
    return [this.fluid, this.edges, this.walls];
  }

  private requestDraw(): void {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      this.window.render();
    });
  }
}
