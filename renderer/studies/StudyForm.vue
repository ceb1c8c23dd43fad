<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, reactive, ref, shallowRef, watch } from 'vue';
import type { StudyCheck, StudyRequest } from '../../electron/backend/studies/plan.ts';
import { backend } from '../api/client.ts';
import { oneAtATime } from '../api/one-at-a-time.ts';
import type { OpenCase } from '../stores/cases.ts';
import { useJobStore } from '../stores/jobs.ts';
import { useStudyStore } from '../stores/studies.ts';
import { parameterChoices } from './parameter-choices.ts';
import ParameterRow from './ParameterRow.vue';
import { pointCount } from './study-text.ts';

const MOST_PARAMETERS = 3;

const { current, first } = defineProps<{ current: OpenCase; first: StudyRequest['parameters'] }>();
const studies = useStudyStore();
const jobs = useJobStore();

const parameters = reactive(first.map((parameter) => ({ ...parameter })));
const isWarm = ref(true);
const isStarting = ref(false);
const check = shallowRef<StudyCheck>();
const choices = computed(() => parameterChoices(current));
const request = computed((): StudyRequest => ({
  parameters: parameters.map(({ key, values }) => ({
    key,
    values,
    name: choices.value.find((choice) => choice.key === key)?.name,
  })),
  isCold: !isWarm.value,
}));
const isFilled = computed(() => parameters.every(({ key, values }) => key.trim() && values.trim()));
const count = computed(() =>
  check.value?.plan?.variations.reduce((product, { values }) => product * values.length, 1),
);
const hasNoWarmStart = computed(
  () => isWarm.value && check.value?.plan?.kinds.every((kind) => !kind),
);

let checked: string | undefined;
const recheck = oneAtATime(async () => {
  // Keys that were typed during one check are all answered by the next.
  const question = JSON.stringify([request.value, current.text]);
  if (question === checked) return;
  checked = question;
  check.value = isFilled.value
    ? await backend.studies.check.mutate({ caseId: current.id, ...request.value })
    : undefined;
});
watch([request, () => current.text], recheck, { immediate: true });

function addParameter(): void {
  const unused = choices.value.find(({ key }) => parameters.every((other) => other.key !== key));
  parameters.push({ key: unused?.key ?? '', values: unused?.values ?? '' });
}

const exportStudy = (): Promise<void> =>
  jobs.propose({
    subject: { caseId: current.id, parameters: request.value.parameters },
    title: `${current.name}, ${pointCount(count.value ?? 0)}`,
    isSweep: true,
  });

async function start(): Promise<void> {
  if (!isFilled.value || isStarting.value) return;
  isStarting.value = true;
  const fault = await studies
    .add(current.id, request.value)
    .finally(() => (isStarting.value = false));
  if (fault) check.value = { fault };
}
</script>

<template>
  <form @submit.prevent="start">
    <ParameterRow
      v-for="(parameter, k) in parameters"
      :key="k"
      v-model:path="parameter.key"
      v-model:values="parameter.values"
      :choices
      :suffix="k > 0 ? ` ${k + 1}` : ''"
      :preview="check?.plan?.variations.at(k)?.values"
      :fault="check?.fault?.parameter === k ? check.fault : undefined"
      :is-removable="parameters.length > 1"
      @remove="parameters.splice(k, 1)"
    />
    <p class="forms">
      <span class="muted">
        <code>0:10:2</code> is from 0 to 10 in steps of 2, <code>10:160:x2</code> doubles, and
        <code>1, 2, 5</code> is a list.
      </span>
      <button
        v-if="parameters.length < MOST_PARAMETERS"
        type="button"
        class="link"
        @click="addParameter"
      >
        <Plus :size="14" />Vary another too
      </button>
    </p>
    <footer>
      <label class="check"
        ><input v-model="isWarm" type="checkbox" />Start each point from the nearest solved
        one</label
      >
      <span class="muted aside">{{
        hasNoWarmStart ? 'Not here, where the start matters.' : ''
      }}</span>
      <span v-if="count" class="muted" role="status">{{ pointCount(count) }}</span>
      <NButton v-if="studies.ofCase.length > 0" @click="studies.draft = undefined">Cancel</NButton>
      <NButton :disabled="!count" @click="exportStudy">For a cluster…</NButton>
      <NButton type="primary" attr-type="submit" :disabled="!count" :loading="isStarting"
        >Start study</NButton
      >
    </footer>
  </form>
</template>

<style scoped>
form {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 10px;
  padding-top: 14px;
  border: var(--rule);
  border-radius: 8px;
}

form > * {
  padding-inline: 14px;
}

.forms {
  display: flex;
  justify-content: space-between;
  gap: 16px;
  font-size: 12px;
}

code {
  color: var(--ink);
  font-family: var(--monospace);
  font-size: 11.5px;
}

.link {
  display: flex;
  flex: none;
  align-items: center;
  gap: 4px;
}

footer {
  display: flex;
  align-items: center;
  gap: 10px;
  padding-block: 10px;
  border-top: var(--rule);
}

.aside {
  flex: 1;
  font-size: 12px;
}
</style>
