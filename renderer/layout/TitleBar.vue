<script setup lang="ts">
import { Keyboard, Monitor, Moon, Sun } from '@lucide/vue';
import { ref } from 'vue';
import ProjectMenu from '../projects/ProjectMenu.vue';
import { isDark, themeChoice } from '../theme.ts';
import IconButton from './IconButton.vue';
import PopoverPanel from './PopoverPanel.vue';
import ShortcutList from './ShortcutList.vue';
import { useShortcuts } from './shortcuts.ts';

const THEMES = [
  { value: 'light', label: 'Light', icon: Sun },
  { value: 'dark', label: 'Dark', icon: Moon },
  { value: 'system', label: 'As the system', icon: Monitor },
] as const;

const showsShortcuts = ref(false);
useShortcuts({ keys: '?', label: 'This list', act: () => (showsShortcuts.value = true) });
</script>

<template>
  <header>
    <div class="start"><ProjectMenu /></div>
    <slot />
    <div class="end">
      <slot name="actions" />
      <span>
        <IconButton
          label="Keyboard shortcuts"
          keys="?"
          :icon="Keyboard"
          @click="showsShortcuts = true"
        />
        <PopoverPanel v-slot="{ close }" label="Theme" :icon="isDark ? Moon : Sun" is-icon-only>
          <button
            v-for="{ value, label, icon } in THEMES"
            :key="value"
            class="menu-item"
            :aria-pressed="value === themeChoice"
            @click="
              themeChoice = value;
              close();
            "
          >
            <component :is="icon" :size="15" />{{ label }}
          </button>
        </PopoverPanel>
      </span>
    </div>
    <ShortcutList v-if="showsShortcuts" @close="showsShortcuts = false" />
  </header>
</template>

<style scoped>
header {
  display: flex;
  gap: 12px;
  height: 46px;
  padding: 0 8px 0 14px;
  border-bottom: var(--rule);
  background: var(--panel);
}

.start,
.end,
span {
  display: flex;
  align-items: center;
  min-width: 0;
}

.start {
  flex: 0 0 clamp(222px, 24vw - 38px, 420px);
  gap: 9px;
}

.end {
  flex: 1;
  justify-content: end;
  gap: 8px;
}

span {
  flex: none;
}

.menu-item[aria-pressed='true'] {
  background: var(--selected);
}
</style>
