<script setup lang="ts">
import { Columns2, CopyPlus, Download, Play, Server, Square, Trash2 } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import { hasVerdict } from '../../solver/display/run-states.ts';
import { leadingVariation } from '../../solver/display/sweep-plots.ts';
import { referenceNote, sweepCsv } from '../../solver/display/sweep-table.ts';
import { saveFile } from '../api/save-file.ts';
import IconButton from '../layout/IconButton.vue';
import { useCaseStore } from '../stores/cases.ts';
import { useComparisonStore } from '../stores/comparison.ts';
import { useJobStore } from '../stores/jobs.ts';
import { useRunStore } from '../stores/runs.ts';
import { useStudyStore, type OpenStudy } from '../stores/studies.ts';
import { endedCount, studySpan, studyTitle } from './study-text.ts';
import StudyPlots from './StudyPlots.vue';
import StudyState from './StudyState.vue';
import StudyTable from './StudyTable.vue';

const { study, caseName } = defineProps<{ study: OpenStudy; caseName: string }>();
const studies = useStudyStore();
const cases = useCaseStore();
const runs = useRunStore();
const jobs = useJobStore();
const comparison = useComparisonStore();

const leadingKey = (of: OpenStudy): string => of.variations[leadingVariation(of)].key;
const nameOf = ({ id, caseId }: OpenStudy): string =>
  `Study ${id}, ${cases.all.find((item) => item.id === caseId)?.name}`;

const overlaidId = ref(0);
const fellows = computed(() =>
  studies.all.filter((other) => other.id !== study.id && leadingKey(other) === leadingKey(study)),
);
const shown = computed(() =>
  [study, ...fellows.value.filter(({ id }) => id === overlaidId.value)].map((each) => ({
    study: each,
    name: nameOf(each),
  })),
);
const solved = computed(() => study.points.flatMap(({ run }) => (run?.summary ? run.id : [])));

const reference = computed(() => referenceNote(study));

function saveTable(): void {
  const table = sweepCsv(
    study,
    study.points.map(({ run }) => run?.id),
  );
  saveFile(`${caseName} - ${studyTitle(study)}.csv`, table);
}

const exportStudy = (): Promise<void> =>
  jobs.propose({
    subject: {
      studyId: study.id,
      goesOn: !study.points.every(({ run }) => run && hasVerdict(run)),
    },
    title: `${caseName}, ${studyTitle(study)}: ${studySpan(study)}`,
    isSweep: true,
  });

function repeat(): void {
  const parameters = study.variations.map(({ key, typed }) => ({ key, values: typed }));
  studies.draft = { parameters };
}
</script>

<template>
  <section aria-label="Study">
    <div class="toolbar">
      <h2 class="truncated">{{ studyTitle(study) }}</h2>
      <span class="muted truncated span">Study {{ study.id }} · {{ studySpan(study) }}</span>
      <StudyState :study role="status" />
      <NButton v-if="study.state === 'running'" size="small" @click="studies.stop(study.id)">
        <template #icon><Square :size="12" /></template>
        Stop study
      </NButton>
      <NButton
        v-else-if="endedCount(study) < study.points.length"
        size="small"
        :disabled="
          runs.progress?.stopping && study.points.some(({ status }) => status === 'running')
        "
        @click="studies.start(study.id)"
      >
        <template #icon><Play :size="13" /></template>
        Continue
      </NButton>
      <span class="gap" />
      <select v-if="fellows.length > 0" v-model="overlaidId" aria-label="Overlay">
        <option :value="0">No overlay</option>
        <option v-for="other in fellows" :key="other.id" :value="other.id">
          {{ nameOf(other) }}
        </option>
      </select>
      <NButton size="small" aria-label="Save the table as CSV" @click="saveTable">
        <template #icon><Download :size="14" /></template>
        CSV
      </NButton>
      <span class="icons">
        <IconButton
          label="Compare its runs"
          :icon="Columns2"
          :disabled="solved.length < 2"
          @click="comparison.showSpread(solved)"
        />
        <IconButton label="Export for a cluster" :icon="Server" @click="exportStudy" />
        <IconButton label="New study like this" :icon="CopyPlus" @click="repeat" />
        <IconButton label="Delete study" :icon="Trash2" @click="studies.remove(study)" />
      </span>
    </div>
    <StudyPlots :shown />
    <StudyTable :study />
    <footer v-if="reference || study.isOutdated" class="muted">
      <span>{{ reference }}</span>
      <span v-if="study.isOutdated"
        >The case has been edited since; this study keeps the one that it began with.</span
      >
    </footer>
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
}

.toolbar {
  flex-wrap: nowrap;
  padding-left: 14px;
}

h2 {
  font-size: 14px;
  font-weight: 600;
}

.span {
  flex: 0 4 auto;
  font-size: 12px;
}

.gap {
  flex: 1;
}

select {
  max-width: 220px;
}

.icons {
  display: flex;
}

footer {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  justify-content: space-between;
  gap: 0 16px;

  padding: 5px 14px;
  border-top: var(--rule);
  font-size: 12px;
}
</style>
