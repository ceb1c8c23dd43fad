import { isCollection, isMap, isScalar, isSeq, parseDocument, stringify } from 'yaml';

export type KeyPath = (string | number)[];
export type FieldValue = string | number | undefined;

/** As the solver's messages give it: `bodies[0].sphere.radius`. */
export const keyOf = (path: KeyPath): string =>
  path
    .map((part, i) => (typeof part === 'number' ? `[${part}]` : i > 0 ? `.${part}` : part))
    .join('');

/** The keys of the map at a path. */
export function keysAt(text: string, path: KeyPath): string[] {
  const node = parseDocument(text).getIn(path);
  return isMap(node) ? node.items.map(({ key }) => String(key)) : [];
}

/** The scalar at a path as the user spelt it; null where the text has no place for one. */
export function readField(text: string, path: KeyPath): string | null {
  const document = parseDocument(text);
  if (document.errors.length > 0) return null;
  for (let depth = 0; depth < path.length; depth++) {
    const parent = depth === 0 ? document.contents : document.getIn(path.slice(0, depth), true);
    if (parent === undefined) return '';
    if (!(typeof path[depth] === 'number' ? isSeq(parent) : isMap(parent))) return null;
  }
  const node = document.getIn(path, true);
  if (node === undefined) return '';
  return isScalar(node) ? (node.source ?? '') : null;
}

/** Sets or removes one scalar. Comments stay, and replacing a value touches nothing else. */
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
