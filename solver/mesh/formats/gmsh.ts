import { BinaryFields } from './binary-fields.ts';
import { version2Sections, type Sections } from './gmsh-2.ts';
import { version4Sections } from './gmsh-4.ts';
import type { Listing } from './listing.ts';

const RESAVE = 'save it as version 4.1 or 2.2, for example with gmsh FILE -save -format msh41';

function readFormat(listing: Listing): Sections {
  const { scanner } = listing;
  scanner.skipBlankLines();
  const version = scanner.real("the format's version");
  const isVersion2 = Math.floor(version) === 2;
  if (!isVersion2 && version !== 4.1)
    scanner.fail(`version ${version.toFixed(1)} of Gmsh's format cannot be read; ${RESAVE}`);
  const isBinary = scanner.integer('0 for text or 1 for binary') !== 0;
  const width = scanner.integer('the size of a number');
  if (isBinary && width !== 8 && (isVersion2 || width !== 4))
    scanner.fail(`binary numbers of ${width} bytes cannot be read; save the mesh as text`);
  scanner.skipLine();
  const fields = isBinary ? new BinaryFields(scanner, isVersion2 ? 4 : width) : scanner;
  return (isVersion2 ? version2Sections : version4Sections)(listing, fields);
}

function readPhysicalNames({ scanner, groupNames }: Listing): void {
  scanner.skipBlankLines();
  const count = scanner.checkCount(scanner.integer('the number of names'), 'names');
  for (let i = 0; i < count; i++) {
    scanner.endRecord();
    const [dimension, group] = ['dimension', 'number'].map((of) =>
      scanner.integer(`a physical group's ${of}`),
    );
    const text = scanner.text();
    const name = (/^["'“](.*)["'”]/.exec(text)?.[1] ?? text).trim();
    if (name) groupNames[dimension]?.set(Math.abs(group), name);
  }
}

export function readGmsh(listing: Listing): void {
  const { scanner } = listing;
  let sections: Sections | undefined;
  for (scanner.skipBlankLines(); !scanner.isAtEnd; scanner.skipBlankLines()) {
    const start = scanner.offset;
    const head = scanner.word();
    scanner.skipLine();
    // Like Gmsh, pass over any text between sections.
    if (!head.startsWith('$')) continue;
    const name = head.slice(1);
    if (name === 'NOD') scanner.fail(`version 1 of Gmsh's format cannot be read; ${RESAVE}`, start);
    if (!sections && name === 'Nodes') scanner.fail('$MeshFormat must come before $Nodes', start);
    if (!scanner.isBinary) scanner.skipBlankLines();
    const read = sections && Object.hasOwn(sections, name) ? sections[name] : undefined;
    if (name === 'MeshFormat') sections = readFormat(listing);
    else if (name === 'PhysicalNames') readPhysicalNames(listing);
    else if (read) read();
    else {
      const end = scanner.bytes.indexOf(`$End${name}`, scanner.offset);
      if (end < 0) scanner.fail(`${head} has no $End${name}`, start);
      scanner.offset = end;
    }
    scanner.skipBlankLines();
    const tail = scanner.offset;
    if (scanner.word() !== `$End${name}`)
      scanner.expected(`$End${name} after all that the section declares`, tail);
  }
}
