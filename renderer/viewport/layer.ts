import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor';
import vtkColorTransferFunction from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction';
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper';
import { rgb } from 'd3-color';
import type { Scale } from '../../solver/display/colouring.ts';
import { SHADING } from '../../solver/display/lighting.ts';
import type { Drawing, Picture } from '../../solver/post/picture.ts';

export interface Painted {
  picture: Drawing & Pick<Picture, 'normals'>;
  scale: Scale;
}

export function unitRgb(colour: string): [number, number, number] {
  const { r, g, b } = rgb(colour);
  return [r / 255, g / 255, b / 255];
}

/** The entries of an array that some points have, in their order. */
function gather(values: Float32Array, width: number, points: Uint32Array): Float32Array {
  const gathered = new Float32Array(width * points.length);
  points.forEach((point, i) => {
    for (let k = 0; k < width; k++) gathered[width * i + k] = values[width * point + k];
  });
  return gathered;
}

/** One set of lines or triangles, lit where it has normals. It is refilled, so that its GPU buffers are reused. */
export class Layer {
  readonly actor = vtkActor.newInstance({ visibility: false });
  readonly data = vtkPolyData.newInstance();
  private readonly mapper = vtkMapper.newInstance({ interpolateScalarsBeforeMapping: true });
  private readonly table = vtkColorTransferFunction.newInstance({ nanColor: [0.5, 0.5, 0.5, 1] });
  private readonly cells: 'triangles' | 'edges' | 'lines';
  private readonly shading: typeof SHADING;
  /** In CSS pixels. */
  private readonly width: number;
  /** Whether only the ends of its lines are drawn. */
  private readonly isDotted: boolean;
  private picture?: Painted['picture'];
  private scale?: Scale;

  constructor(cells: Layer['cells'], { width = 1, shading = SHADING, isDotted = false } = {}) {
    this.cells = cells;
    this.shading = shading;
    this.width = width;
    this.isDotted = isDotted;
    this.mapper.setInputData(this.data);
    this.mapper.setLookupTable(this.table);
    this.actor.setMapper(this.mapper);
  }

  /** With no scale, it has its own colour. */
  show({ picture, scale }: Partial<Painted> = {}): void {
    const shown = picture?.[this.cells].length ? picture : undefined;
    if (shown === this.picture && scale === this.scale) return;
    if (shown !== this.picture) this.fill(shown);
    [this.picture, this.scale] = [shown, scale];
    const values = scale && shown?.fields[scale.field];
    if (shown && scale && values) this.paint(shown, values, scale);
    else this.data.getPointData().removeArray('colour');
    this.mapper.setScalarVisibility(values !== undefined);
    this.actor.setVisibility(shown !== undefined);
    this.data.modified();
  }

  /** `ratio` is of the canvas's pixels to CSS pixels. */
  style(colour: string, ratio: number): void {
    const property = this.actor.getProperty();
    property.setColor(unitRgb(this.mapper.getScalarVisibility() ? 'white' : colour));
    property.setLineWidth(this.width * ratio);
    property.setPointSize(this.width * ratio);
  }

  private fill(picture?: Painted['picture']): void {
    const { points = new Float32Array(), normals } = picture ?? {};
    const indices = picture?.[this.cells] ?? new Uint32Array();
    const isSurface = this.cells === 'triangles';
    const corners = isSurface ? 3 : this.isDotted ? 1 : 2;
    // VTK lists each cell as its number of corners, and then the corners.
    const cells = new Uint32Array((indices.length / corners) * (corners + 1)).fill(corners);
    for (let at = 0; at < indices.length; at++)
      cells[at + Math.floor(at / corners) + 1] = isSurface ? indices[at] : at;
    // Lines have few of their picture's points, all of which would go to the GPU.
    this.data.getPoints().setData(isSurface ? points : gather(points, 3, indices), 3);
    [this.data.getVerts(), this.data.getLines(), this.data.getPolys()][corners - 1].setData(cells);
    const isLit = isSurface && normals !== undefined;
    const array = { name: 'normals', values: normals, numberOfComponents: 3 };
    if (isLit) this.data.getPointData().setNormals(vtkDataArray.newInstance(array));
    else this.data.getPointData().removeArray(array.name);
    const lighting = isLit ? this.shading : { ambient: 0, diffuse: 1, specular: 0 };
    this.actor.getProperty().set({ ...lighting, lighting: isLit });
  }

  private paint(picture: Drawing, field: Float32Array, { range, colours }: Scale): void {
    this.table.removeAllPoints();
    colours.forEach((colour, index) => {
      this.table.addRGBPoint(index / (colours.length - 1), ...unitRgb(colour));
    });
    const [low, high] = range;
    const own = this.cells === 'triangles' ? field : gather(field, 1, picture[this.cells]);
    // Scaled here, in double precision: at low Mach numbers a range is a sliver of its values.
    const values = own.map((value) => (value - low) / (high - low));
    this.data.getPointData().setScalars(vtkDataArray.newInstance({ name: 'colour', values }));
  }
}
