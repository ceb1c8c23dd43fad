import type { Point } from '../../numerics/space.ts';
import { MAX_CELLS } from '../tree.ts';
import type { ElementKind } from './element-kinds.ts';
import type { Fields, Scanner } from './scanner.ts';

/** Enough for as many cells as a mesh may have, of second order and with their boundary. */
export const MAX_NODES = 10 * MAX_CELLS;
export const MAX_ELEMENTS = 3 * MAX_CELLS;

export interface ListedElement {
  kind: ElementKind;
  tags: number[];
  /** The numbers of the groups that it belongs to. */
  groups: readonly number[];
  /** Where it is in the file. */
  offset: number;
}

/** What a file lists, in its own numbering. */
export class Listing {
  readonly nodes = new Map<number, Point>();
  readonly elements: ListedElement[] = [];
  /** By dimension, and then by number. */
  readonly groupNames = [0, 1, 2, 3].map(() => new Map<number, string>());
  readonly scanner: Scanner;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
  }

  checkNodeCount(count: number): number {
    return this.scanner.checkCount(count, 'nodes', MAX_NODES - this.nodes.size);
  }

  checkElementCount(count: number): number {
    return this.scanner.checkCount(count, 'elements', MAX_ELEMENTS - this.elements.length);
  }

  readNode(fields: Fields, tag: number, dimension = 3): void {
    if (this.nodes.has(tag)) this.scanner.fail(`node ${tag} is defined twice`);
    const [x, y] = [fields.real("a node's x"), fields.real("a node's y")];
    this.nodes.set(tag, [x, y, dimension === 3 ? fields.real("a node's z") : 0]);
  }

  kindOf(kinds: Record<number, ElementKind | undefined>, type: number): ElementKind {
    return (
      kinds[type] ??
      this.scanner.fail(
        `elements of type ${type} cannot be read; save triangles, quadrilaterals, tetrahedra, hexahedra, prisms or pyramids of order 1 or 2`,
      )
    );
  }

  readElement(fields: Fields, kind: ElementKind, groups: readonly number[]): void {
    const { offset } = this.scanner;
    const tags: number[] = [];
    while (tags.length < kind.corners + kind.middles.length)
      tags.push(fields.size("the number of an element's node"));
    this.elements.push({ kind, tags, groups, offset });
  }
}
