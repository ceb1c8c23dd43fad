import { isPair, isScalar, parseDocument, visit, type Document, type Scalar } from 'yaml';

export type FileKind = 'mesh' | 'geometry';

/** Gives the name that a file has where a case is going. */
export type Relocate = (kind: FileKind, name: string) => string;

const KINDS: Record<string, FileKind | undefined> = { mesh: 'mesh', bodies: 'geometry' };

/** Of the file that a key such as `bodies[0].file` names. */
export const fileKindOf = (key: string): FileKind | undefined =>
  key.endsWith('.file') ? KINDS[key.split(/[.[]/)[0]] : undefined;

/** The nodes of a case that name files. */
export function namedFiles(document: Document): [FileKind, Scalar][] {
  const names: [FileKind, Scalar][] = [];
  visit(document, {
    Pair(_, { key, value }, ancestors) {
      const kind = fileKindOf(`${ancestors.find(isPair)?.key}.${key}`);
      if (kind && isScalar(value)) names.push([kind, value]);
    },
  });
  return names;
}

/** A text in which no name changes stays as it is, to the letter. */
export function withFilesMoved(text: string, relocate: Relocate): string {
  const document = parseDocument(text);
  let isChanged = false;
  for (const [kind, node] of namedFiles(document)) {
    const name = relocate(kind, String(node.value));
    isChanged ||= name !== node.value;
    node.value = name;
  }
  return isChanged ? document.toString({ lineWidth: 0 }) : text;
}
