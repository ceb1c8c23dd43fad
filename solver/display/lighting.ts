import type { Vector } from './camera.ts';

/** Much of it ambient, so that a shaded colour can still be read off the legend. */
export const SHADING = { ambient: 0.45, diffuse: 0.53, specular: 0.1, specularPower: 24 };

/** They turn with the camera: their positions are rightward, upward and toward the eye. */
export const LIGHTS: { position: Vector; intensity: number }[] = [
  { position: [-0.45, 0.65, 0.8], intensity: 0.85 },
  { position: [0.6, -0.15, 0.8], intensity: 0.35 },
];

/** Pixels by which lines come toward the eye, so that the surface they lie in does not hide them. */
export const LIFT = 2;
