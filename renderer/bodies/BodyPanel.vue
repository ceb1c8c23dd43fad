<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { NButton, NDropdown } from 'naive-ui';
import { computed } from 'vue';
import { appendItem, countAt, readField, writeField } from '../set-up/case-document.ts';
import CaseField from '../set-up/CaseField.vue';
import { chooseFiles } from '../cases/choose-files.ts';
import ListRow from '../layout/ListRow.vue';
import PanelSection from '../layout/PanelSection.vue';
import { useCaseStore, type OpenCase } from '../stores/cases.ts';
import { useFileStore } from '../stores/files.ts';
import { useProjectStore } from '../stores/project.ts';
import { bodyFields, shapeOf } from './body-fields.ts';

const { current } = defineProps<{ current: OpenCase }>();
const project = useProjectStore();
const cases = useCaseStore();
const files = useFileStore();

const bodies = computed(() =>
  Array.from({ length: countAt(current.draft, ['bodies']) }, (_, i) => ({
    name: readField(current.draft, ['bodies', i, 'name']) || `body ${i + 1}`,
    shape: shapeOf(current.draft, i),
  })),
);
const picked = computed(() => Math.min(project.view.setUp.body, bodies.value.length - 1));
const fields = computed(() => {
  const file = cases.bodies[current.id]?.[picked.value]?.file;
  return bodyFields(current.draft, picked.value, current.dimension ?? 2, file);
});

const shapes = computed((): Record<string, object> =>
  current.dimension === 3
    ? { Sphere: { sphere: { radius: 0.5 } } }
    : { 'NACA section': { naca: '2412' }, Circle: { circle: { radius: 0.5 } } },
);
const options = computed(() =>
  ['From a file…', ...Object.keys(shapes.value)].map((label) => ({ label, key: label })),
);

function add(label: string): void {
  const shape = shapes.value[label];
  if (!shape) return chooseFiles((chosen) => files.open(chosen, current));
  project.view.setUp.body = bodies.value.length;
  cases.edit(current, appendItem(current.draft, 'bodies', shape));
}

function remove(body: number): void {
  if (body < project.view.setUp.body) project.view.setUp.body--;
  cases.edit(current, writeField(current.draft, ['bodies', body], undefined));
}
</script>

<template>
  <div class="bodies">
    <PanelSection title="Bodies">
      <template #actions>
        <NDropdown trigger="click" size="small" placement="top-start" :options @select="add">
          <NButton size="tiny" quaternary type="primary" aria-label="Add body" class="add">
            <template #icon><Plus /></template>
            Add
          </NButton>
        </NDropdown>
      </template>
      <ul>
        <ListRow
          v-for="({ name, shape }, i) in bodies"
          :key="`${i} ${name}`"
          :selected="i === picked"
          :removal="`the body “${name}”`"
          @select="project.view.setUp.body = i"
          @remove="remove(i)"
        >
          <span class="truncated" :title="name">{{ name }}</span>
          <small class="muted">{{ shape }}</small>
        </ListRow>
      </ul>
    </PanelSection>
    <section v-if="picked >= 0" :key="`${current.id} ${picked}`" aria-label="Body" class="form">
      <div v-for="field in fields" :key="field.label"><CaseField :current :field /></div>
    </section>
    <p v-else class="muted">Add a body, or drop its file on the window.</p>
  </div>
</template>

<style scoped>
.bodies {
  display: grid;
  grid-template: minmax(0, 1fr) / clamp(160px, 25%, 260px) minmax(0, 1fr);
  border-top: var(--rule);
}

.bodies > :last-child {
  border-left: var(--rule);
}

.add {
  margin-right: -6px;
}

ul {
  overflow-y: auto;
}

.form {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(230px, 1fr));
  align-content: start;
  align-items: start;
  gap: 6px 22px;
  padding: 12px 14px;
  overflow-y: auto;
}

.form div {
  display: grid;
  grid-template-columns: 92px minmax(0, 1fr);
  align-items: center;
  gap: 6px 8px;
}

p {
  display: grid;
  place-items: center;
}
</style>
