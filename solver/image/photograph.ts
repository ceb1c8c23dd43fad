import { fit, type Camera, type Framing } from '../display/camera.ts';
import type { Scale } from '../display/colouring.ts';
import { drawCaptions, drawHead, emOf, pictureArea, type Captions } from './captions.ts';
import { drawGraph, type Graph } from './graph.ts';
import { INKS } from './inks.ts';
import { colourOf, Raster, type Size } from './raster.ts';
import { drawLayers, type Layer } from './scene.ts';

/** All that is in a picture, and how it is framed. */
export interface Shot {
  layers: Layer[];
  legends: Scale[];
  /** In 3D: the plane of its slice, or the levels of its surfaces. */
  place?: string;
  framing: Framing;
  /** In place of the camera that fits the framing. */
  camera?: Camera;
  /** Whether its colours come in bands. */
  isFlat?: boolean;
  /** In 1D, in place of layers and legends. */
  graph?: Graph;
}

/** Lines have their stated width in a picture up to this wide, and grow with a wider one. */
const PLAIN_WIDTH = 1000;
/** For a slice across the stream, which the usual camera would see edge on. */
const FROM_UPSTREAM = { azimuth: -0.9, elevation: 0.25 };

function plotted(graph: Graph, size: Size, captions?: Captions): Buffer {
  const raster = new Raster(size, colourOf(INKS.paper));
  const [em, top] = [emOf(size), captions ? pictureArea(size, captions).top : 0];
  const area = { left: 0, top, width: size.width, height: size.height - top };
  drawGraph(raster, graph, area, captions && { em, stream: captions.stream });
  if (captions && top > 0) drawHead(raster, area, em, captions);
  return raster.png(true);
}

/** A PNG file. Without `captions` it is the picture alone. */
export function photograph(shot: Shot, size: Size, captions?: Captions): Buffer {
  if (shot.graph) return plotted(shot.graph, size, captions);
  const area = captions ? pictureArea(size, captions) : { left: 0, top: 0, ...size };
  const { framing, legends } = shot;
  const angles = framing.plane?.axis === 0 ? FROM_UPSTREAM : undefined;
  const camera = shot.camera ?? fit(framing, area, angles);
  const is3D = framing.dimension === 3;
  // In 2D, whatever the fluid leaves uncovered is solid.
  const raster = new Raster(size, colourOf(framing.dimension === 2 ? INKS.solid : INKS.space));
  const weight = Math.max(1, size.width / PLAIN_WIDTH);
  const layers = shot.layers.map((layer) => ({ ...layer, width: weight * (layer.width ?? 1) }));
  drawLayers(raster, layers, camera, area);
  if (captions) drawCaptions(raster, size, captions, { camera, legends, is3D });
  return raster.png(shot.isFlat);
}
