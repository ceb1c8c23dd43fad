import { range } from '../../numerics/arrays.ts';
import { GMSH_KINDS } from './element-kinds.ts';
import type { Sections } from './gmsh-2.ts';
import type { Listing } from './listing.ts';
import type { Fields } from './scanner.ts';

/** The sections of version 4.1 of Gmsh's format, where elements take the groups of their entity. */
export function version4Sections(listing: Listing, fields: Fields): Sections {
  const { scanner } = listing;
  const entityGroups = new Map<string, number[]>();
  const groupsOf = (dimension: number, tag: number): number[] => {
    const key = `${dimension} ${tag}`;
    return entityGroups.get(key) ?? entityGroups.set(key, []).get(key) ?? [];
  };
  const readCount = (things: string): number =>
    scanner.checkCount(fields.size(`a number of ${things}`), things);
  const readTags = (things: string): number[] =>
    range(readCount(things)).map(() => fields.integer(`one of the ${things}`));
  const nextWord = (): void => void (scanner.isBinary || scanner.skipBlankLines());

  const readEntities = (isPartitioned: boolean): void => {
    if (isPartitioned) {
      fields.size('a number of partitions');
      fields.endRecord();
      for (let left = 2 * readCount('ghost entities'); left > 0; left--) {
        nextWord();
        fields.integer('a ghost entity');
      }
      fields.endRecord();
    }
    const counts = ['points', 'curves', 'surfaces', 'volumes'].map(readCount);
    fields.endRecord();
    counts.forEach((count, dimension) => {
      for (let i = 0; i < count; i++) {
        const groups = groupsOf(dimension, fields.integer("an entity's number"));
        const parentDimension = isPartitioned ? fields.integer("a parent's dimension") : dimension;
        if (isPartitioned) {
          fields.integer("a parent's number");
          readTags('partitions');
        }
        // The bounds of an entity with no mesh may be infinite.
        for (let k = dimension === 0 ? 3 : 6; k > 0; k--) fields.skipReal('a bound of an entity');
        for (const group of readTags('physical groups'))
          if (parentDimension === dimension) groups.push(Math.abs(group));
        if (dimension > 0) readTags('bounding entities');
        fields.endRecord();
      }
    });
  };

  /** Each block starts with its entity, one more integer, and its count. */
  const readBlocks = (
    things: string,
    check: (count: number) => number,
    readBlock: (dimension: number, entity: number, detail: number, count: number) => void,
  ): void => {
    const blocks = readCount(`blocks of ${things}`);
    check(fields.size(`the number of ${things}`));
    for (const end of ['lowest', 'highest']) fields.size(`the ${end} number of the ${things}`);
    fields.endRecord();
    for (let block = 1; block <= blocks; block++) {
      const what = `the head of block ${block} of ${blocks}`;
      const [dimension, entity, detail] = range(3).map(() => fields.integer(what));
      if (dimension < 0 || dimension > 3) scanner.fail(`${what} has dimension ${dimension}`);
      readBlock(dimension, entity, detail, check(fields.size(what)));
    }
  };

  const readNodes = (dimension: number, _: number, isParametric: number, count: number): void => {
    fields.endRecord();
    const tags = range(count).map(() => {
      const tag = fields.size("a node's number");
      nextWord();
      return tag;
    });
    for (const tag of tags) {
      listing.readNode(fields, tag);
      for (let k = 0; isParametric && k < dimension; k++) fields.real('a parametric coordinate');
      fields.endRecord();
    }
  };

  const readElements = (dimension: number, entity: number, type: number, count: number): void => {
    const [kind, groups] = [listing.kindOf(GMSH_KINDS, type), groupsOf(dimension, entity)];
    fields.endRecord();
    for (let i = 0; i < count; i++) {
      fields.size("an element's number");
      listing.readElement(fields, kind, groups);
      fields.endRecord();
    }
  };

  return {
    Entities: () => readEntities(false),
    PartitionedEntities: () => readEntities(true),
    Nodes: () => readBlocks('nodes', (count) => listing.checkNodeCount(count), readNodes),
    Elements: () =>
      readBlocks('elements', (count) => listing.checkElementCount(count), readElements),
  };
}
