import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor';
import vtkColorTransferFunction from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction';
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper';
import { rgb } from 'd3-color';
import type { Picture } from '../../solver/index.ts';
import type { Scale } from '../../solver/display/colouring.ts';

/** Mostly ambient, so that a shaded colour can still be read off the legend. */
const SHADING = { ambient: 0.5, diffuse: 0.52, specular: 0.12, specularPower: 30 };

export function unitRgb(colour: string): [number, number, number] {
  const { r, g, b } = rgb(colour);
  return [r / 255, g / 255, b / 255];
}

/** One set of lines or triangles, lit where it has normals. It is refilled, so that its GPU buffers are reused. */
export class Layer {
  readonly actor = vtkActor.newInstance({ visibility: false });
  private readonly mapper = vtkMapper.newInstance({ interpolateScalarsBeforeMapping: true });
  private readonly table = vtkColorTransferFunction.newInstance();
  private readonly cells: 'triangles' | 'edges' | 'lines';
  private readonly shading: typeof SHADING;
  /** Whether only the ends of its lines are drawn. */
  private readonly isDotted: boolean;
  private data = vtkPolyData.newInstance();
  private picture?: Picture;
  private scale?: Scale;

  constructor(
    cells: Layer['cells'],
    { colour = 'white', width = 1, shading = SHADING, dots = 0 } = {},
  ) {
    this.cells = cells;
    this.shading = shading;
    this.isDotted = dots > 0;
    this.actor.getProperty().setPointSize(dots * devicePixelRatio);
    this.mapper.setInputData(this.data);
    this.mapper.setLookupTable(this.table);
    this.actor.setMapper(this.mapper);
    this.actor.getProperty().setColor(unitRgb(colour));
    this.actor.getProperty().setLineWidth(width === 1 ? 1 : width * devicePixelRatio);
  }

  show(picture?: Picture, scale?: Scale): void {
    const isShown = picture !== undefined && picture[this.cells].length > 0;
    this.actor.setVisibility(isShown);
    if (!isShown) return;
    if (picture !== this.picture) this.fill(picture);
    if (scale && (picture !== this.picture || scale !== this.scale)) this.paint(picture, scale);
    [this.picture, this.scale] = [picture, scale];
  }

  delete(): void {
    for (const part of [this.actor, this.mapper, this.table, this.data]) part.delete();
  }

  private fill(picture: Picture): void {
    const indices = picture[this.cells];
    const corners = this.cells === 'triangles' ? 3 : this.isDotted ? 1 : 2;
    // VTK lists each cell as its number of corners, and then the corners.
    const cells = new Uint32Array((indices.length / corners) * (corners + 1)).fill(corners);
    for (let at = 0; at < indices.length; at++) {
      cells[at + Math.floor(at / corners) + 1] = indices[at];
    }
    this.data = vtkPolyData.newInstance();
    this.data.getPoints().setData(picture.points, 3);
    [this.data.getVerts(), this.data.getLines(), this.data.getPolys()][corners - 1].setData(cells);
    const normals = corners === 3 && picture.normals;
    if (normals) {
      const array = vtkDataArray.newInstance({
        name: 'normals',
        values: normals,
        numberOfComponents: 3,
      });
      this.data.getPointData().setNormals(array);
      this.actor.getProperty().set(this.shading);
    }
    this.actor.getProperty().setLighting(Boolean(normals));
    this.mapper.setInputData(this.data);
  }

  private paint({ fields }: Picture, { field, range: [low, high], colours }: Scale): void {
    this.table.removeAllPoints();
    colours.forEach((colour, index) => {
      this.table.addRGBPoint(index / (colours.length - 1), ...unitRgb(colour));
    });
    // Scaled here, in double precision: at low Mach numbers a range is a sliver of its values.
    const values = fields[field].map((value) => (value - low) / (high - low));
    this.data.getPointData().setScalars(vtkDataArray.newInstance({ name: 'colour', values }));
    this.data.modified();
  }
}
