import { onScopeDispose, shallowReactive } from 'vue';

export interface Shortcut {
  /** As `Ctrl+Shift+Z`, `Alt+1` or `?`. On a Mac, Command does for Ctrl. */
  keys: string;
  label: string;
  act(): unknown;
  /** Whether it works while text is being typed. */
  whileTyping?: boolean;
}

/** Those of the parts that are on the screen. */
export const shortcuts = shallowReactive(new Set<Shortcut>());

function keysOf({ ctrlKey, metaKey, altKey, shiftKey, key, code }: KeyboardEvent): string {
  // With Alt, a Mac types symbols in place of digits. A symbol already says whether Shift is down.
  const name = altKey && /^Digit/.test(code) ? code.slice(-1) : key === ' ' ? 'Space' : key;
  const isSymbol = /^[^a-z]$/i.test(name);
  const held = [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && !isSymbol && 'Shift'];
  return [...held.filter(Boolean), name.length === 1 ? name.toUpperCase() : name].join('+');
}

const TYPED_IN =
  'textarea, select, [contenteditable], input:not([type=radio], [type=checkbox], [type=range])';

export function obeyShortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented || !event.key || document.querySelector('dialog[open]')) return;
  const [keys, target] = [keysOf(event), event.target as Element];
  if (keys === 'Space' && target.closest('button, summary, input:not([type=range])')) return;
  const shortcut = [...shortcuts].findLast((each) => each.keys === keys);
  if (!shortcut || (target.closest(TYPED_IN) && !shortcut.whileTyping)) return;
  event.preventDefault();
  shortcut.act();
}

/** For as long as the calling component lives. */
export function useShortcuts(...added: Shortcut[]): void {
  for (const shortcut of added) shortcuts.add(shortcut);
  onScopeDispose(() => added.forEach((shortcut) => shortcuts.delete(shortcut)));
}
