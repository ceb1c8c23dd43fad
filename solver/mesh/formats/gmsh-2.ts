import { GMSH_KINDS } from './element-kinds.ts';
import type { Listing } from './listing.ts';
import type { Fields } from './scanner.ts';

export type Sections = Record<string, (() => void) | undefined>;

/** The sections of version 2 of Gmsh's format. Their counts are text even in a binary file. */
export function version2Sections(listing: Listing, fields: Fields): Sections {
  const { scanner } = listing;
  const readCount = (things: string, check: (count: number) => number): number => {
    scanner.skipBlankLines();
    const count = check(scanner.integer(`the number of ${things}`));
    if (scanner.isBinary) scanner.skipLine();
    else scanner.endRecord();
    return count;
  };

  const readNodes = (isParametric: boolean): void => {
    const count = readCount('nodes', (declared) => listing.checkNodeCount(declared));
    for (let i = 0; i < count; i++) {
      listing.readNode(fields, fields.integer(`node ${i + 1} of ${count}`));
      if (isParametric) {
        const [dimension] = ['dimension', 'number'].map((of) =>
          fields.integer(`an entity's ${of}`),
        );
        for (let k = 0; k < dimension % 3; k++) fields.real('a parametric coordinate');
      }
      fields.endRecord();
    }
  };

  /** The first tag is the physical group, or 0 for none. */
  const readGroups = (tagCount: number): number[] => {
    scanner.checkCount(tagCount, 'tags');
    const group = tagCount > 0 ? Math.abs(fields.integer('a physical group')) : 0;
    for (let i = 1; i < tagCount; i++) fields.integer("an element's tag");
    return group === 0 ? [] : [group];
  };

  const readElements = (): void => {
    const count = readCount('elements', (declared) => listing.checkElementCount(declared));
    for (let done = 0; done < count;) {
      if (!scanner.isBinary) fields.integer(`element ${done + 1} of ${count}`);
      const kind = listing.kindOf(GMSH_KINDS, fields.integer('a type of element'));
      const run = scanner.isBinary ? fields.integer('a number of elements') : 1;
      if (run < 0 || run > count - done)
        scanner.fail(`a block declares ${run} elements, but ${count - done} are left`);
      const tagCount = fields.integer('a number of tags');
      for (let i = 0; i < run; i++, done++) {
        if (scanner.isBinary) fields.integer("an element's number");
        listing.readElement(fields, kind, readGroups(tagCount));
        fields.endRecord();
      }
    }
  };

  return {
    Nodes: () => readNodes(false),
    ParametricNodes: () => readNodes(true),
    Elements: readElements,
  };
}
