<script setup lang="ts">
import { Ellipsis } from '@lucide/vue';
import type { Component } from 'vue';
import PopoverPanel from '../layout/PopoverPanel.vue';
import type { MenuEntry } from './menu-entry.ts';

const { icon = Ellipsis } = defineProps<{
  label: string;
  icon?: Component;
  groups: MenuEntry[][];
}>();

function step({ currentTarget }: KeyboardEvent, by: number): void {
  const items = [
    ...(currentTarget as Element).querySelectorAll<HTMLElement>(':popover-open button'),
  ];
  const from = items.indexOf(document.activeElement as HTMLElement);
  items.at(from < 0 && by < 0 ? -1 : (from + by) % items.length)?.focus();
}
</script>

<template>
  <PopoverPanel
    v-slot="{ close }"
    :label
    :icon
    is-icon-only
    @keydown.up.prevent="step($event, -1)"
    @keydown.down.prevent="step($event, 1)"
  >
    <div v-for="(group, index) in groups" :key="index" class="group">
      <button
        v-for="entry in group"
        :key="entry.label"
        class="menu-item"
        @click="
          close();
          entry.act();
        "
      >
        <component :is="entry.icon" :size="15" />{{ entry.label }}
        <kbd v-if="entry.keys" class="muted" aria-hidden="true">{{ entry.keys }}</kbd>
      </button>
    </div>
  </PopoverPanel>
</template>

<style scoped>
.group + .group {
  margin-top: 4px;
  padding-top: 4px;
  border-top: var(--rule);
}

kbd {
  margin-left: auto;
  padding-left: 16px;
  font: inherit;
  font-size: 12px;
}
</style>
