import { VTK_KINDS } from './element-kinds.ts';
import type { Listing } from './listing.ts';

export function readSu2(listing: Listing): void {
  const { scanner, groupNames } = listing;
  let dimension: number | undefined;
  let [markers, declaredMarkers] = [0, 0];

  /** A line may end with its own number, or that and a global one. */
  const endLine = (): void => {
    for (let i = 0; i < 2 && scanner.hasWord(); i++) scanner.real('an index');
    scanner.endRecord();
  };
  const readElements = (groups: number[]): void => {
    const count = listing.checkElementCount(scanner.integer('the number of elements'));
    scanner.endRecord();
    for (let i = 0; i < count; i++) {
      const kind = listing.kindOf(VTK_KINDS, scanner.integer(`element ${i + 1} of ${count}`));
      listing.readElement(scanner, kind, groups);
      endLine();
    }
  };
  const sections: Record<string, () => void> = {
    NZONE() {
      const zones = scanner.integer('the number of zones');
      if (zones > 1) scanner.fail(`has ${zones} zones; save the fluid's zone on its own`);
    },
    NDIME() {
      if (dimension) scanner.fail("has a second zone; save the fluid's zone on its own");
      dimension = scanner.integer('the dimension');
      if (dimension !== 2 && dimension !== 3)
        scanner.fail(`NDIME must be 2 or 3, not ${dimension}`);
    },
    NELEM: () => readElements([]),
    NPOIN() {
      if (!dimension) scanner.fail('NDIME must come before NPOIN');
      const count = listing.checkNodeCount(scanner.integer('the number of points'));
      endLine();
      for (let tag = 0; tag < count; tag++) {
        listing.readNode(scanner, tag, dimension);
        endLine();
      }
    },
    NMARK() {
      declaredMarkers = scanner.integer('the number of markers');
    },
    MARKER_TAG() {
      const name = scanner
        .text()
        .replace(/\s+[%#].*/, '')
        .replace(/^"(.*)"$/, '$1');
      if (!name) scanner.fail('the marker has no name');
      markers++;
      for (const names of groupNames) names.set(markers, name);
    },
    MARKER_ELEMS() {
      if (markers === 0) scanner.fail('MARKER_TAG must come before MARKER_ELEMS');
      readElements([markers]);
    },
  };

  // What follows a keyword that is not needed, such as a box for shape design, is passed over.
  let isSkipping = true;
  for (; !scanner.isAtEnd; scanner.skipBlankLines()) {
    const start = scanner.offset;
    const keyword = /^(\w+)\s*=$/.exec(scanner.text('='))?.[1].toUpperCase();
    if (!keyword && !isSkipping)
      scanner.expected('a keyword after all that the section declares', start);
    isSkipping = !keyword || !Object.hasOwn(sections, keyword);
    if (keyword && !isSkipping) sections[keyword]();
    else scanner.skipLine();
  }
  if (markers < declaredMarkers)
    scanner.fail(`the file ends after ${markers} of its ${declaredMarkers} markers`);
}
