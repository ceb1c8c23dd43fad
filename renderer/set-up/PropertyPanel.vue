<script setup lang="ts">
import { ArrowRight, Play } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, useTemplateRef } from 'vue';
import BodyActions from '../bodies/BodyActions.vue';
import ShapeMenu from '../bodies/ShapeMenu.vue';
import { bodyName } from '../bodies/shapes.ts';
import type { OpenCase } from '../stores/cases.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/runs.ts';
import { useSetUpStore } from '../stores/set-up.ts';
import { isValidYaml } from './case-document.ts';
import FieldGroup from './FieldGroup.vue';
import { formOf, isSameNode, nodeOfKey, nodesOf, topicLabel, type SetUpNode } from './nodes.ts';
import PresetPicker from './PresetPicker.vue';
import { fieldOfKey, remarksOf } from './remarks.ts';

const { current } = defineProps<{ current: OpenCase }>();
const [project, setUp, runs] = [useProjectStore(), useSetUpStore(), useRunStore()];

const subject = computed(() => setUp.node.subject);
const title = computed(() =>
  subject.value === 'bodies'
    ? bodyName(current.draft, setUp.node.body)
    : topicLabel(setUp.sheet, subject.value),
);
const groups = computed(() => formOf(setUp.sheet, setUp.node));
const isEditable = computed(() => isValidYaml(current.draft));

/** Those of this node, and those of the case file as a whole. */
const remarks = computed(() =>
  remarksOf(setUp.issues, setUp.doubts)
    .filter(({ key }) => isSameNode(nodeOfKey(key) ?? setUp.node, setUp.node))
    .map((remark) => ({ ...remark, field: fieldOfKey(groups.value, remark.key) })),
);
const next = computed(() => {
  const nodes = nodesOf(setUp.sheet);
  const rest = nodes.slice(nodes.findIndex((node) => isSameNode(node, setUp.node)) + 1);
  return rest.find((node) => node.subject !== 'bodies');
});

const heading = useTemplateRef('heading');

/** The keyboard goes on from the top of the next form. */
function goOn(node: SetUpNode): void {
  setUp.choose(node);
  heading.value?.focus();
}
</script>

<template>
  <section aria-label="Properties" class="properties">
    <header class="toolbar">
      <h2 ref="heading" class="truncated" tabindex="-1" :title>{{ title }}</h2>
      <BodyActions v-if="subject === 'bodies' && isEditable" :current :body="setUp.node.body" />
    </header>
    <div :key="`${current.id} ${subject} ${subject === 'bodies' && setUp.node.body}`" class="form">
      <template v-for="({ key, line, message, tone, field }, i) in remarks" :key="i">
        <p
          v-if="!field"
          class="note"
          :data-tone="tone"
          :role="tone === 'bad' ? 'alert' : undefined"
        >
          <b v-if="tone === 'bad'">{{ key || 'The case file' }}: </b>{{ message }}
          <button v-if="line" class="link" @click="project.view.setUp.showsCaseFile = true">
            Line {{ line }}
          </button>
        </p>
      </template>
      <fieldset :disabled="!isEditable">
        <PresetPicker v-if="subject === 'domain'" :current />
        <div v-if="subject === 'geometry' && setUp.sheet.dimension > 1" class="shapes">
          <h3>Add a body</h3>
          <ShapeMenu :current />
        </div>
        <FieldGroup v-for="group in groups" :key="group.title" :current :group :remarks />
      </fieldset>
    </div>
    <footer>
      <NButton v-if="next" size="small" icon-placement="right" @click="goOn(next)">
        <template #icon><ArrowRight :size="14" /></template>
        Next: {{ topicLabel(setUp.sheet, next.subject) }}
      </NButton>
      <NButton
        v-else
        size="small"
        type="primary"
        :disabled="setUp.issues.length > 0"
        @click="runs.start(current)"
      >
        <template #icon><Play :size="13" fill="currentColor" /></template>
        Run this case
      </NButton>
    </footer>
  </section>
</template>

<style scoped>
.properties {
  display: grid;
  grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
}

header {
  flex-wrap: nowrap;
  gap: 0;
  padding-inline: 14px 8px;
}

h2 {
  flex: 1;
  outline: none;
  font-size: 14px;
  font-weight: 600;
}

.form {
  overflow-y: auto;
}

.form > .note {
  margin: 10px 14px 0;
  white-space: normal;
}

b,
h3 {
  font-size: inherit;
  font-weight: 600;
}

fieldset {
  min-width: 0;
  margin: 0;
  padding: 0;
  border: 0;
}

.shapes {
  display: grid;
  grid-template-columns: 1fr 1fr;
  padding: 8px 5px;
  border-bottom: var(--rule);
}

h3 {
  grid-column: 1 / 3;
  padding: 3px 9px 5px;
}

footer {
  display: flex;
  align-items: center;
  justify-content: end;
  height: 45px;
  padding: 0 14px;
  border-top: var(--rule);
}
</style>
