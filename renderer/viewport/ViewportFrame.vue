<script setup lang="ts">
import SegmentedControl from '../layout/SegmentedControl.vue';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/runs.ts';

defineProps<{
  hasTabs?: boolean;
  isBusy?: boolean;
  /** Whether it is expected to be busy all the time, and does not show it. */
  isQuiet?: boolean;
  error?: string;
  waiting?: string;
}>();
const project = useProjectStore();
const runs = useRunStore();
</script>

<template>
  <section aria-label="Viewport" :aria-busy="Boolean(isBusy)">
    <div class="toolbar">
      <SegmentedControl
        v-if="hasTabs"
        v-model="project.view.display.subject"
        label="Subject"
        :options="[
          { value: 'result', label: 'Field' },
          { value: 'surface', label: 'Surface', disabled: !runs.hasSurface },
        ]"
      />
      <slot name="tools" />
      <div class="caption muted">
        <p class="truncated"><slot name="caption" /></p>
      </div>
      <div v-if="$slots.actions" class="tool-group"><slot name="actions" /></div>
    </div>
    <slot name="bar" />
    <div class="row">
      <div class="stage">
        <slot />
        <div v-if="isBusy && !waiting && !isQuiet" class="busy" />
        <div v-if="error || waiting" class="veil">
          <p v-if="error" class="note" data-tone="bad" role="alert">{{ error }}</p>
          <p v-else class="floating" role="status">{{ waiting }}</p>
        </div>
      </div>
      <aside v-if="$slots.aside"><slot name="aside" /></aside>
    </div>
    <slot name="foot" />
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
  container: viewport / inline-size;
}

.toolbar :deep(.tool-group) {
  display: flex;
  gap: 2px;
}

.toolbar :deep(.tool-group + .tool-group) {
  padding-left: 10px;
  border-left: var(--rule);
}

.caption {
  flex: 1 1 0;
  font-size: 12px;
  text-align: right;
  container-type: inline-size;
}

@container (width < 110px) {
  .caption p {
    visibility: hidden;
  }
}

.row {
  display: flex;
  flex: 1 1 0;
  min-height: 0;
}

.stage {
  position: relative;
  flex: 1 1 0;
  overflow: hidden;
  background: var(--ground);
}

aside {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
  gap: 7px;
  width: var(--aside, clamp(200px, 36%, 320px));
  padding: 10px 12px;
  overflow-y: auto;
  border-left: var(--rule);
  font-size: 12px;
}

/* Only a wait that is long enough to notice shows it. */
.busy {
  position: absolute;
  inset: 0 0 auto;
  height: 2px;
  background: var(--accent);
  opacity: 0;
  animation: pulse 0.7s 0.3s infinite alternate;
}

@keyframes pulse {
  to {
    opacity: 1;
  }
}

.veil {
  position: absolute;
  inset: 0;
  display: grid;
  place-items: center;
  padding: 0 15%;
  background: color-mix(in srgb, var(--ground) 65%, transparent);
  pointer-events: none;
}

.veil p {
  padding: 8px 14px;
  pointer-events: auto;
}
</style>
