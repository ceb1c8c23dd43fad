import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { keyOf, keysAt, readField, writeField } from '../../renderer/set-up/case-document.ts';

const text = `# A cylinder
name: First   # short
flow: {mach: 0.10,   reynolds: 40} # laminar
`;
const [name, mach, alpha] = [['name'], ['flow', 'mach'], ['flow', 'alpha']];

test('replacing a value touches nothing else', () => {
  expect(readField(text, mach)).toBe('0.10');
  expect(writeField(text, mach, 0.25)).toBe(text.replace('0.10', '0.25'));
});

test('adding and removing keys keeps the comments', () => {
  const changed = writeField(writeField(text, alpha, 5), mach, undefined);
  expect(parse(changed).flow).toEqual({ reynolds: 40, alpha: 5 });
  expect(changed.match(/#.*/g)).toEqual(text.match(/#.*/g));
});

test('a section comes with its first key and goes with its last', () => {
  const added = writeField('name: Tube\n', mach, 2);
  expect(parse(added).flow).toEqual({ mach: 2 });
  expect(writeField(added, mach, undefined)).toBe('name: Tube\n');
});

test.for(['0,2', 'a: b # c', '}', '12', 'ends in a space '])('"%s" is written as text', (typed) => {
  expect(parse(writeField(text, name, typed)).name).toBe(typed);
  expect(parse(writeField(text, mach, typed)).flow).toEqual({ mach: typed, reynolds: 40 });
});

test.for(['flow: {', 'flow: 3', '- a list', 'flow: { mach: [1] }'])(
  '"%s" has no place for a Mach number',
  (broken) => expect(readField(broken, mach)).toBeNull(),
);

test('a key in a list is reached, and nested sections go with their last key', () => {
  const sphere = 'bodies:\n  - sphere: { radius: 0.5 }\n';
  const radius = ['bodies', 0, 'sphere', 'radius'];
  expect(readField(writeField(sphere, radius, 2), radius)).toBe('2');
  expect(keyOf(radius)).toBe('bodies[0].sphere.radius');
  const wall = ['domain', 'boundaries', '<b>x</b>: y'];
  const added = writeField(sphere, wall, 'slip');
  expect(keysAt(added, wall.slice(0, 2))).toEqual([wall[2]]);
  expect(writeField(added, wall, undefined)).toBe(sphere);
});
