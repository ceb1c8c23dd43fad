import { ranks } from '../parallel/ranks.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { DiscreteElement, Discretisation } from './discretisation.ts';

/** The faces that this rank has in common with each other one, in the order that both have. */
function sharedFaces({ faces, halo, elements }: Mesh): Map<number, number[]> {
  const farSide = (face: number): number => Math.max(faces[face].left, faces[face].right ?? 0);
  const crossing = [...faces.keys()].filter((face) => farSide(face) >= elements.length);
  return Map.groupBy(crossing, (face) => halo?.rankOf(farSide(face)) ?? ranks.rank);
}

/** Copies of the other ranks' elements that touch this one's. Their faces that it lacks are -1. */
export function fetchGhosts(mesh: Mesh, elements: readonly DiscreteElement[]): DiscreteElement[] {
  const { halo } = mesh;
  if (!halo) return [];
  const shared = sharedFaces(mesh);
  const turns = new Map([...shared.values()].flatMap((faces) => faces.map((face, i) => [face, i])));
  const ghosts = halo.fetch((e, link): DiscreteElement => {
    const { space, template, scale, volume, cell, faces } = elements[e];
    const turnOf = (face: number): number =>
      shared.get(link.rank)?.[turns.get(face) ?? -1] === face ? (turns.get(face) as number) : -1;
    const uses = faces.map(({ face, side }) => ({ face: turnOf(face), side }));
    return { space, template, scale, volume, cell, faces: uses };
  });
  ghosts.forEach(({ faces }, g) => {
    const here = shared.get(halo.rankOf(halo.own + g)) ?? [];
    for (const use of faces) use.face = here[use.face] ?? -1;
  });
  return ghosts;
}

/** All that a face may have on a side. */
export function everyElement({ elements, ghosts }: Discretisation): DiscreteElement[] {
  return ghosts?.length ? [...elements, ...ghosts] : elements;
}
