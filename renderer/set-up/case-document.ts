import {
  isCollection,
  isMap,
  isNode,
  isScalar,
  isSeq,
  parseDocument,
  stringify,
  type Document,
} from 'yaml';

export type KeyPath = (string | number)[];
export type FieldValue = string | number | boolean | object | undefined;

/** As the solver's messages give it: `bodies[0].sphere.radius`. */
export const keyOf = (path: KeyPath): string =>
  path
    .map((part, i) => (typeof part === 'number' ? `[${part}]` : i > 0 ? `.${part}` : part))
    .join('');

let lastRead: { text: string; document: Document } | undefined;

/** For reading alone: every field of a form reads the same text. */
function documentOf(text: string): Document {
  if (lastRead?.text !== text) lastRead = { text, document: parseDocument(text) };
  return lastRead.document;
}

/** The keys of the map at a path. */
export function keysAt(text: string, path: KeyPath): string[] {
  const node = documentOf(text).getIn(path);
  return isMap(node) ? node.items.map(({ key }) => String(key)) : [];
}

/** The length of the list at a path. */
export function countAt(text: string, path: KeyPath): number {
  const node = documentOf(text).getIn(path);
  return isSeq(node) ? node.items.length : 0;
}

/** The scalar at a path as the user spelt it, or with `takesList` several; null where the text has no place for one. */
export function readField(text: string, path: KeyPath, takesList = false): string | null {
  const document = documentOf(text);
  if (document.errors.length > 0) return null;
  for (let depth = 0; depth < path.length; depth++) {
    const parent = depth === 0 ? document.contents : document.getIn(path.slice(0, depth), true);
    if (parent === undefined) return '';
    if (!(typeof path[depth] === 'number' ? isSeq(parent) : isMap(parent))) return null;
  }
  const node = document.getIn(path, true);
  if (node === undefined) return '';
  const scalars = takesList && isSeq(node) ? node.items : [node];
  return scalars.every(isScalar) ? scalars.map(({ source }) => source).join(', ') : null;
}

/** Sets or removes one value. Comments stay, and replacing a scalar touches nothing else. */
export function writeField(text: string, path: KeyPath, value: FieldValue): string {
  const document = parseDocument(text);
  const node = document.getIn(path, true);
  if (value === undefined) {
    if (node === undefined) return text;
    document.deleteIn(path);
    for (let depth = path.length - 1; depth > 0; depth--) {
      const parent = document.getIn(path.slice(0, depth));
      if (isCollection(parent) && parent.items.length === 0)
        document.deleteIn(path.slice(0, depth));
    }
  } else if (typeof value === 'object') {
    const made = document.createNode(value, { flow: true });
    document.setIn(path, Object.assign(made, { comment: isNode(node) ? node.comment : undefined }));
  } else if (isScalar(node) && node.range && node.source && !node.type?.startsWith('BLOCK')) {
    // Inside braces, a comma would end a plain string.
    const defaultStringType = path.length > 1 ? 'QUOTE_DOUBLE' : 'PLAIN';
    const spelt = stringify(value, { lineWidth: 0, blockQuote: false, defaultStringType });
    return text.slice(0, node.range[0]) + spelt.trimEnd() + text.slice(node.range[1]);
  } else {
    document.setIn(path, value);
  }
  return document.toString({ lineWidth: 0 });
}

/** Adds an entry to the list at a key of the case, starting the list if need be. */
export function appendItem(text: string, key: string, item: object): string {
  const document = parseDocument(text);
  if (document.errors.length > 0)
    throw new Error('the case file is not valid YAML; correct it first');
  if (!isSeq(document.get(key))) document.set(key, document.createNode([]));
  const inLine = (value: unknown): unknown => document.createNode(value, { flow: true });
  const entry = Object.entries(item).map(([name, value]) => [name, inLine(value)]);
  document.addIn([key], document.createNode(Object.fromEntries(entry)));
  return document.toString({ lineWidth: 0 });
}
