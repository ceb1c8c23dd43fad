import '@kitware/vtk.js/Rendering/Profiles/Geometry';
import vtkLight from '@kitware/vtk.js/Rendering/Core/Light';
import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer';
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow';
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow';
import { cameraAxes, shifted, type Vector } from '../../solver/display/camera.ts';
import { LIFT, LIGHTS } from '../../solver/display/lighting.ts';
import type { Sight } from '../../solver/display/sight.ts';
import type { palette } from '../theme.ts';
import { Layer, unitRgb, type Painted } from './layer.ts';

export type { Painted };

/** What a viewport shows. */
export interface Contents {
  fluid?: Painted;
  wall?: Partial<Painted>;
  iso?: Painted;
  /** Lines within the fluid's plane. */
  contours?: Painted;
  streamlines?: Painted;
  vectors?: Painted;
  /** Streamlines through space. */
  rakes?: Partial<Painted>;
  /** Alone, before there is a mesh. Its lines are open edges. */
  bodies?: Painted;
  showsEdges?: boolean;
}

export interface Shot extends Sight {
  dimension: number;
  colours: typeof palette;
  /** Of the canvas's pixels to CSS pixels. */
  ratio: number;
}

/** With no colours to read off, the light can show more of the shape. */
const BODY_SHADING = { ambient: 0.28, diffuse: 0.72, specular: 0.1, specularPower: 24 };
/** Of the lines that lie over a field's colours, which are the same in either theme. */
const INKS = { edges: '#8491a0', wallEdges: '#5b6876', rakes: '#f0641e' };

/** The vtk.js objects of one viewport, with a WebGL context of their own. */
export class Scene {
  private readonly window = vtkRenderWindow.newInstance();
  private readonly view = vtkOpenGLRenderWindow.newInstance();
  private readonly renderer = vtkRenderer.newInstance();
  private readonly surfaces = {
    fluid: new Layer('triangles'),
    wall: new Layer('triangles'),
    iso: new Layer('triangles'),
    bodies: new Layer('triangles', { shading: BODY_SHADING }),
  };
  /** Each lies over those before it. */
  private readonly lines = {
    edges: new Layer('edges'),
    wallEdges: new Layer('edges'),
    contours: new Layer('lines'),
    streamlines: new Layer('lines'),
    vectors: new Layer('lines'),
    rakes: new Layer('lines', { width: 1.3 }),
    outline: new Layer('lines', { width: 1.5 }),
    bodyOutline: new Layer('edges', { width: 1.5 }),
    openEdges: new Layer('lines', { width: 3 }),
  };
  /** In front of everything, so that a hole is seen even if it is tiny, or on the far side. */
  private readonly leaks = [new Layer('lines'), new Layer('lines', { width: 6, isDotted: true })];
  readonly canvas = this.view.getCanvas() as HTMLCanvasElement;

  constructor() {
    this.window.addRenderer(this.renderer);
    this.window.addView(this.view);
    this.renderer.getActiveCamera().setParallelProjection(true);
    for (const light of LIGHTS.map((each) => vtkLight.newInstance(each))) {
      light.setLightTypeToCameraLight();
      this.renderer.addLight(light);
    }
    const layers = [this.surfaces, this.lines, this.leaks].flatMap(Object.values<Layer>);
    for (const { actor } of layers) this.renderer.addActor(actor);
  }

  draw(contents: Contents, shot: Shot): void {
    const { size, ratio, colours, dimension } = shot;
    this.show(contents);
    this.style(shot);
    this.look(shot);
    // In 2D, whatever the fluid leaves uncovered is solid.
    const ground = dimension === 3 ? colours.space : colours.solid;
    this.renderer.setBackground(unitRgb(contents.fluid || contents.wall ? ground : colours.ground));
    this.view.setSize(Math.round(size.width * ratio), Math.round(size.height * ratio));
    this.window.render();
  }

  /** Lets go of its pictures and its pixels. */
  clear(): void {
    this.show({});
    this.view.setSize(1, 1);
  }

  private show(contents: Contents): void {
    const { surfaces, lines } = this;
    const { fluid, wall, bodies, showsEdges } = contents;
    for (const name of ['fluid', 'wall', 'iso', 'bodies'] as const)
      surfaces[name].show(contents[name]);
    for (const name of ['contours', 'streamlines', 'vectors', 'rakes'] as const)
      lines[name].show(contents[name]);
    lines.edges.show({ picture: showsEdges ? fluid?.picture : undefined });
    lines.wallEdges.show({ picture: showsEdges ? wall?.picture : undefined });
    lines.outline.show({ picture: fluid?.picture });
    for (const layer of [lines.bodyOutline, lines.openEdges, ...this.leaks])
      layer.show({ picture: bodies?.picture });
  }

  private style({ colours, ratio }: Shot): void {
    const inks: Record<string, string | undefined> = { ...INKS, openEdges: colours.leak };
    for (const [name, layer] of Object.entries(this.lines))
      layer.style(inks[name] ?? colours.ink, ratio);
    for (const layer of Object.values(this.surfaces)) layer.style(colours.solid, ratio);

    for (const layer of this.leaks) layer.style(colours.leak, ratio);
  }

  private look({ camera, size, dimension }: Shot): void {
    const { centre, pixel } = camera;
    const { up, toEye } = cameraAxes(camera);
    // Depths follow the zoom, so that the layers stay apart for a body of any size.
    const halfHeight = (pixel * size.height) / 2;
    const depth = halfHeight + (dimension === 3 ? this.reachFrom(centre) : 0);
    const eye = this.renderer.getActiveCamera();
    eye.setParallelScale(halfHeight);
    eye.setFocalPoint(...centre);
    eye.setPosition(...shifted(centre, toEye, 4 * depth));
    eye.setViewUp(...up);
    eye.setClippingRange(depth / 2, 5.5 * depth);
    const toward = (distance: number): Vector => shifted([0, 0, 0], toEye, distance);
    for (const { actor } of this.leaks) actor.setPosition(...toward(2 * depth));
    Object.values(this.lines).forEach(({ actor }, order) =>
      actor.setPosition(...toward((LIFT + order / 4) * pixel)),
    );
  }

  /** No point of what is shown lies farther than this. */
  private reachFrom(centre: Vector): number {
    const reaches = [...Object.values(this.surfaces), this.lines.rakes]
      .filter(({ actor }) => actor.getVisibility())
      .map(({ data }) => data.getBounds())
      .map((bounds) => centre.map((x, k) => Math.max(x - bounds[2 * k], bounds[2 * k + 1] - x)));
    return Math.max(0, ...reaches.map((reach) => Math.hypot(...reach)));
  }
}
