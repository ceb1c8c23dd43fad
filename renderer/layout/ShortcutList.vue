<script setup lang="ts">
import ModalDialog from './ModalDialog.vue';
import { shortcuts } from './shortcuts.ts';

const spelt = (keys: string): string[] =>
  (navigator.platform.startsWith('Mac') ? keys.replace('Ctrl', '⌘') : keys).split(/\+(?=.)/);
</script>

<template>
  <ModalDialog title="Keyboard shortcuts" :width="420">
    <dl>
      <div v-for="{ keys, label } in shortcuts" :key="keys">
        <dt>{{ label }}</dt>
        <dd>
          <kbd v-for="key in spelt(keys)" :key>{{ key }}</kbd>
        </dd>
      </div>
    </dl>
    <p class="muted">
      In a picture, the arrow keys move the camera, + and − zoom, and Home resets it.
    </p>
  </ModalDialog>
</template>

<style scoped>
dl div {
  display: flex;
  justify-content: space-between;
  padding: 4px 0;
}

kbd {
  margin-left: 3px;
  padding: 1px 6px;
  border: var(--rule);
  border-radius: 4px;
  background: var(--ground);
  font: inherit;
  font-size: 12px;
}

p {
  margin-top: 10px;
}
</style>
