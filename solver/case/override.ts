import { parse } from 'yaml';
import { refuse } from '../errors/input-error.ts';
import { keyOf, pathOf } from './messages.ts';

type Container = Record<string | number, unknown>;

/** Whether `setting` gave `key`, or something above or below it. */
export function overriddenKey(setting: string, key: string): boolean {
  const [given, asked] = [pathOf(setting.split('=')[0].trim()), pathOf(key)];
  return asked.length > 0 && given.every((part, i) => i >= asked.length || part === asked[i]);
}

/** Applies `key.path=value`, where the value is YAML. The value `null` removes the key. */
export function applyOverride(data: unknown, setting: string): void {
  const fail = (message: string): never => refuse(`--set ${setting}`, message);
  const equals = setting.indexOf('=');
  const path = pathOf(setting.slice(0, Math.max(equals, 0)).trim());
  const text = setting.slice(equals + 1);
  if (path.length === 0 || text.trim() === '')
    fail('expected key.path=value, such as flow.mach=0.2');
  let value: unknown;
  try {
    value = parse(text, { prettyErrors: false, logLevel: 'error' });
  } catch (error) {
    fail(`the value is not valid YAML: ${(error as Error).message}`);
  }
  let node = data;
  for (const [depth, part] of path.entries()) {
    const parent = keyOf(path.slice(0, depth)) || 'the case';
    if (typeof node !== 'object' || node === null) fail(`${parent} has no keys to set`);
    if (part in Object.prototype) fail(`unknown key ${part}`);
    if (Array.isArray(node) && !(typeof part === 'number' && part <= node.length)) {
      fail(`${parent} is a list of ${node.length}; entries count from 0`);
    }
    const container = node as Container;
    if (depth < path.length - 1)
      node = container[part] ??= typeof path[depth + 1] === 'number' ? [] : {};
    else if (value === null) Reflect.deleteProperty(container, part);
    else container[part] = value;
  }
}
