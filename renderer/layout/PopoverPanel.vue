<script setup lang="ts">
import { ChevronDown } from '@lucide/vue';
import { ref, useId, useTemplateRef, type Component } from 'vue';

const GAP = 4;

defineProps<{ label: string; icon?: Component; isIconOnly?: boolean; disabled?: boolean }>();
const id = useId();
const trigger = useTemplateRef('trigger');
const panel = useTemplateRef('panel');
const place = ref<Record<string, string>>();

/** It opens toward the middle of the window, so that it fits whatever its size. */
function position({ newState }: ToggleEvent): void {
  if (newState !== 'open' || !trigger.value) return;
  const { left, right, top, bottom } = trigger.value.getBoundingClientRect();
  const isLow = top > 0.6 * innerHeight;
  place.value = {
    ...(left > innerWidth / 2 ? { right: `${innerWidth - right}px` } : { left: `${left}px` }),
    ...(isLow ? { bottom: `${innerHeight - top + GAP}px` } : { top: `${bottom + GAP}px` }),
    maxHeight: `${(isLow ? top : innerHeight - bottom) - 3 * GAP}px`,
  };
}

const close = (): void => panel.value?.hidePopover();
</script>

<template>
  <span class="popover">
    <button
      ref="trigger"
      type="button"
      class="trigger"
      :popovertarget="id"
      :aria-label="label"
      :title="isIconOnly ? label : undefined"
      :disabled
    >
      <component :is="icon" v-if="icon" :size="15" />
      <template v-if="!isIconOnly">{{ label }}<ChevronDown :size="13" /></template>
    </button>
    <div
      :id
      ref="panel"
      popover
      role="dialog"
      :aria-label="label"
      :style="place"
      @beforetoggle="position"
    >
      <slot :close />
    </div>
  </span>
</template>

<style scoped>
.popover {
  display: inline-flex;
  flex: none;
}

.trigger {
  display: inline-flex;
  align-items: center;
  gap: 5px;
  height: 28px;
  padding: 0 7px;
  border-radius: 5px;
  font-weight: 500;
}

.trigger svg {
  color: var(--muted);
}

.trigger:hover:enabled,
.trigger:has(+ :popover-open) {
  background: var(--hover);
}

.trigger:disabled {
  opacity: 0.45;
  cursor: default;
}

[popover] {
  inset: auto;
  min-width: 170px;
  margin: 0;
  padding: 5px;
  border: 0;
  border-radius: 8px;
  color: var(--ink);
  background: var(--panel);
  box-shadow: var(--raised);
  font-size: 13px;
  white-space: normal;
}
</style>
