import {
  isCollection,
  isMap,
  isNode,
  isScalar,
  isSeq,
  parseDocument,
  stringify,
  visit,
  type Document,
  type YAMLSeq,
} from 'yaml';

export type KeyPath = (string | number)[];
export type FieldValue = string | number | boolean | object | undefined;

/** As the solver's messages give it: `bodies[0].sphere.radius`. */
export const keyOf = (path: KeyPath): string =>
  path
    .map((part, i) => (typeof part === 'number' ? `[${part}]` : i > 0 ? `.${part}` : part))
    .join('');

/** Whether a key is another, or lies within it. */
export const isWithin = (key: string, outer: string): boolean =>
  key.startsWith(outer) && /^($|[.[])/.test(key.slice(outer.length));

/** As a section is whose lines are all commented out. */
const isBlank = (node: unknown): boolean => isScalar(node) && node.value === null;

/** The draft, the text that is saved, and what a field makes of them. */
const MOST_KEPT = 4;
const lastRead = new Map<string, Document>();

/** For reading alone: every field of a form reads the same text. */
function documentOf(text: string): Document {
  const document = lastRead.get(text) ?? parseDocument(text);
  lastRead.delete(text);
  lastRead.set(text, document);
  for (const old of [...lastRead.keys()].slice(0, -MOST_KEPT)) lastRead.delete(old);
  return document;
}

export const isValidYaml = (text: string): boolean => documentOf(text).errors.length === 0;

export const hasKey = (text: string, path: KeyPath): boolean => documentOf(text).hasIn(path);

/** What stands at a path, as plain data. */
export function valueAt(text: string, path: KeyPath): unknown {
  const document = documentOf(text);
  const node = document.getIn(path);
  try {
    return isNode(node) ? node.toJS(document) : node;
  } catch {
    // An alias with no anchor, which the solver's own check reports.
    return undefined;
  }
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
    if (parent === undefined || parent === null || isBlank(parent)) return '';
    if (!(typeof path[depth] === 'number' ? isSeq(parent) : isMap(parent))) return null;
  }
  const node = document.getIn(path, true);
  if (node === undefined) return '';
  const scalars = takesList && isSeq(node) ? node.items : [node];
  return scalars.every(isScalar) ? scalars.map(({ source }) => source).join(', ') : null;
}

/** With spaces inside braces and none inside brackets, which the library cannot tell apart. */
function spell(document: Document): string {
  visit(document, {
    Seq(_, list) {
      const usual = list.toString.bind(list);
      if (list.flow)
        list.toString = (context, ...rest) =>
          usual(context && { ...context, flowCollectionPadding: '' }, ...rest);
    },
  });
  return document.toString({ lineWidth: 0 });
}

/** Sets or removes one value. Comments stay, and replacing a scalar touches nothing else. */
export function writeField(text: string, path: KeyPath, value: FieldValue): string {
  const document = parseDocument(text);
  const node = document.getIn(path, true);
  for (let depth = 1; depth < path.length; depth++)
    if (isBlank(document.getIn(path.slice(0, depth), true)))
      document.setIn(path.slice(0, depth), document.createNode({}));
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
    const isSafe = path.length === 1 || !/[,[\]{}]/.test(String(value));
    const defaultStringType = isSafe ? 'PLAIN' : 'QUOTE_DOUBLE';
    const spelt = stringify(value, { lineWidth: 0, blockQuote: false, defaultStringType });
    return text.slice(0, node.range[0]) + spelt.trimEnd() + text.slice(node.range[1]);
  } else {
    document.setIn(path, value);
  }
  return spell(document);
}

/** Adds an entry to a list, starting the list if need be. */
export function appendItem(text: string, path: KeyPath, item: object): string {
  if (!isValidYaml(text)) throw new Error('the case file is not valid YAML; correct it first');
  const document = parseDocument(
    isSeq(documentOf(text).getIn(path)) ? text : writeField(text, path, []),
  );
  const list = document.getIn(path) as YAMLSeq;
  if (list.items.length === 0) list.flow = false;
  const inLine = (value: unknown): unknown => document.createNode(value, { flow: true });
  const entry = Object.entries(item).map(([name, value]) => [name, inLine(value)]);
  list.add(document.createNode(Object.fromEntries(entry)));
  return spell(document);
}

/** Sets or removes several keys of one map, in their order. */
export function writeKeys(text: string, path: KeyPath, values: Record<string, FieldValue>): string {
  return Object.entries(values).reduce(
    (now, [key, value]) => writeField(now, [...path, key], value),
    text,
  );
}
