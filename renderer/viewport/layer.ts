import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor';
import vtkColorTransferFunction from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction';
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper';
import { rgb } from 'd3-color';
import type { Colouring } from './colouring.ts';

export function unitRgb(colour: string): [number, number, number] {
  const { r, g, b } = rgb(colour);
  return [r / 255, g / 255, b / 255];
}

/** One unlit set of lines or triangles. It is refilled, so that its GPU buffers are reused. */
export class Layer {
  readonly actor = vtkActor.newInstance();
  private readonly mapper = vtkMapper.newInstance({ interpolateScalarsBeforeMapping: true });
  private readonly table = vtkColorTransferFunction.newInstance();
  private data = vtkPolyData.newInstance();

  constructor() {
    this.mapper.setInputData(this.data);
    this.mapper.setLookupTable(this.table);
    this.actor.setMapper(this.mapper);
    this.actor.getProperty().setLighting(false);
  }

  setCells(points: Float32Array, indices: Uint32Array, corners: 2 | 3): void {
    // VTK lists each cell as its number of corners, and then the corners.
    const cells = new Uint32Array((indices.length / corners) * (corners + 1)).fill(corners);
    for (let at = 0; at < indices.length; at++) {
      cells[at + Math.floor(at / corners) + 1] = indices[at];
    }
    this.data = vtkPolyData.newInstance();
    this.data.getPoints().setData(points, 3);
    (corners === 2 ? this.data.getLines() : this.data.getPolys()).setData(cells);
    this.mapper.setInputData(this.data);
  }

  setColouring({ values, range: [low, high], colours }: Colouring): void {
    this.table.removeAllPoints();
    colours.forEach((colour, index) => {
      this.table.addRGBPoint(index / (colours.length - 1), ...unitRgb(colour));
    });
    // Scaled here, in double precision: at low Mach numbers a range is a sliver of its values.
    const positions = values.map((value) => (value - low) / (high - low));
    this.data.getPointData().setScalars(vtkDataArray.newInstance({ values: positions }));
    this.data.modified();
  }

  delete(): void {
    for (const part of [this.actor, this.mapper, this.table, this.data]) part.delete();
  }
}
