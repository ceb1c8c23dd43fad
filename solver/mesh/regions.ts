import { withGhosts } from '../parallel/halo.ts';
import { ranks } from '../parallel/ranks.ts';
import type { Mesh } from './mesh.ts';

/** The label of a region that holds a start. */
const REACHED = -1;

/** Which of this rank's elements can be reached through its own fluid from these. */
export function reachableFrom({ elements, faces }: Mesh, sources: number[]): Set<number> {
  const reached = new Set(sources);
  for (const element of reached) {
    for (const { face } of elements[element].faces) {
      const { left, right = left } = faces[face];
      if (Math.max(left, right) < elements.length) reached.add(left).add(right);
    }
  }
  return reached;
}

/** The connected groups of the elements that cannot be reached from these. Every rank lists them all, each with its own elements. */
export function unreachedRegions(mesh: Mesh, starts: number[]): Set<number>[] {
  const { halo, elements, faces } = mesh;
  const parts = [{ label: REACHED, members: reachableFrom(mesh, starts) }];
  const partOf = new Int32Array(elements.length).fill(-1);
  for (const member of parts[0].members) partOf[member] = 0;
  for (const element of elements.keys()) {
    if (partOf[element] >= 0) continue;
    const members = reachableFrom(mesh, [element]);
    for (const member of members) partOf[member] = parts.length;
    parts.push({ label: (halo?.first ?? 0) + element, members });
  }

  const crossing = faces.filter(
    ({ left, right = left }) => Math.max(left, right) >= elements.length,
  );
  for (let hasChanged = halo !== undefined; hasChanged; hasChanged = ranks.some(hasChanged)) {
    const labels = withGhosts(
      halo,
      Array.from(partOf, (part) => parts[part].label),
    );
    hasChanged = false;
    for (const { left, right = left } of crossing) {
      const [part, label] = [parts[partOf[Math.min(left, right)]], labels[Math.max(left, right)]];
      if (label < part.label) [part.label, hasChanged] = [label, true];
    }
  }
  const byLabel = Map.groupBy(parts, ({ label }) => label);
  return [...new Set(ranks.all([...byLabel.keys()]).flat())]
    .filter((label) => label !== REACHED)
    .map((label) => new Set(byLabel.get(label)?.flatMap(({ members }) => [...members])));
}
