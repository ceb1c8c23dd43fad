<script setup lang="ts">
import { Play } from '@lucide/vue';
import { computed, ref } from 'vue';
import { parameterName } from '../../solver/display/sweep.ts';
import type { OpenCase } from '../stores/cases.ts';
import { useNoticeStore } from '../stores/notices.ts';
import { useProjectStore } from '../stores/project.ts';
import { useStudyStore } from '../stores/studies.ts';
import { presetsOf, type Preset } from './presets.ts';
import StudyForm from './StudyForm.vue';

const { current } = defineProps<{ current: OpenCase }>();
const project = useProjectStore();
const studies = useStudyStore();
const notices = useNoticeStore();

const presets = computed(() => presetsOf(current));
const isStarting = ref(false);

const spelt = (values: string): string =>
  values.replace(/^(.+):(.+):(.+)$/, '$1° to $2° in steps of $3°').replace('-', '\u2212');

async function start({ parameter }: Preset): Promise<void> {
  if (!parameter || isStarting.value) return;
  isStarting.value = true;
  const request = { parameters: [parameter], isCold: false };
  const fault = await studies.add(current.id, request).finally(() => (isStarting.value = false));
  if (fault) notices.notify({ text: fault.message, tone: 'bad' });
}
</script>

<template>
  <section aria-label="New study">
    <div class="sheet">
      <header>
        <h2 class="truncated">New study of {{ current.name }}</h2>
        <p class="muted">
          A study runs the case once for each value of a parameter, and plots the results.
        </p>
      </header>
      <p v-if="current.issues.length > 0" class="note" data-tone="caution" role="alert">
        <span>The case has an error, so it cannot be run.</span>{{ ' ' }}
        <button class="link" @click="project.view.workspace = 'set-up'">Go to its set-up</button>
      </p>
      <template v-else>
        <h3>Start with one click</h3>
        <ul class="presets">
          <li v-for="preset in presets" :key="preset.title">
            <button :disabled="!preset.parameter" @click="start(preset)">
              {{ preset.title }}<Play v-if="preset.parameter" :size="14" />
            </button>
            <span class="muted">{{ preset.hint }}</span>
            <span v-if="preset.parameter" class="values">
              <span class="muted">{{ parameterName(preset.parameter) }}</span>
              {{ spelt(preset.parameter.values) }}
            </span>
          </li>
        </ul>
        <h3>Or choose the values</h3>
        <StudyForm
          :current
          :first="
            studies.draft?.parameters ??
            presets.flatMap(({ parameter }) => parameter ?? []).slice(0, 1)
          "
        />
      </template>
    </div>
  </section>
</template>

<style scoped>
section {
  padding: clamp(20px, 6vh, 90px) 32px 32px;
  overflow-y: auto;
}

.sheet {
  max-width: 820px;
  margin: 0 auto;
}

h2 {
  font-size: 18px;
  font-weight: 600;
}

h3,
.note {
  margin: 26px 0 10px;
}

h3 {
  color: var(--muted);
  font-size: 11px;
  font-weight: 600;
  letter-spacing: 0.05em;
  text-transform: uppercase;
}

.note {
  white-space: normal;
}

.presets {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 12px;
}

li {
  position: relative;
  display: flex;
  flex-direction: column;
  gap: 2px;
  padding: 12px 14px;
  border: var(--rule);
  border-radius: 8px;
  font-size: 12px;
}

li:has(button:hover:enabled) {
  border-color: var(--accent);
  background: var(--selected);
}

li:has(:disabled) {
  color: var(--muted);
  background: var(--ground);
}

li:has(:focus-visible) {
  outline: 2px solid var(--accent);
}

li button:enabled::after {
  position: absolute;
  inset: 0;
  content: '';
}

li button:disabled {
  cursor: default;
}

li button {
  outline: 0;
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 8px;
  width: 100%;
  font-size: 13px;
  font-weight: 600;
}

li svg {
  flex: none;
  color: var(--accent);
}

.values {
  display: grid;
  margin-top: auto;
  padding-top: 10px;
}
</style>
