import type { Component } from 'vue';

export interface MenuEntry {
  label: string;
  icon: Component;
  keys?: string;
  act(): unknown;
}
