<script setup lang="ts">
import {
  Box,
  CircleAlert,
  FileOutput,
  Grid3x3,
  Plus,
  Scan,
  Sigma,
  TriangleAlert,
  Wind,
} from '@lucide/vue';
import { computed, type Component } from 'vue';
import ShapeMenu from '../bodies/ShapeMenu.vue';
import { bodyName } from '../bodies/shapes.ts';
import ListRow from '../layout/ListRow.vue';
import PanelSection from '../layout/PanelSection.vue';
import PopoverPanel from '../layout/PopoverPanel.vue';
import type { OpenCase } from '../stores/cases.ts';
import { useSetUpStore } from '../stores/set-up.ts';
import { isValidYaml } from './case-document.ts';
import ModelSwitch from './ModelSwitch.vue';
import { isSameNode, nodeOfKey, nodesOf, topicLabel, type Subject } from './nodes.ts';
import { remarksOf } from './remarks.ts';
import { summaryOf } from './summaries.ts';

const ICONS: Partial<Record<Subject, Component>> = {
  geometry: Box,
  flow: Wind,
  domain: Scan,
  mesh: Grid3x3,
  method: Sigma,
  outputs: FileOutput,
};
const MARKS = {
  bad: { icon: CircleAlert, label: 'has an error' },
  caution: { icon: TriangleAlert, label: 'has a doubt' },
};

const { current } = defineProps<{ current: OpenCase }>();
const setUp = useSetUpStore();

const remarks = computed(() =>
  remarksOf(setUp.issues, setUp.doubts).map((remark) => ({
    ...remark,
    node: nodeOfKey(remark.key),
  })),
);
const rows = computed(() =>
  nodesOf(setUp.sheet).map((node) => ({
    node,
    label:
      node.subject === 'bodies'
        ? bodyName(current.draft, node.body)
        : topicLabel(setUp.sheet, node.subject),
    summary: summaryOf(setUp.sheet, node),
    tone: remarks.value.find((remark) => isSameNode(node, remark.node))?.tone,
  })),
);
/** Those of the chosen node are in its panel. */
const elsewhere = computed(() =>
  remarks.value.filter(({ node, tone }) => tone === 'caution' && !isSameNode(setUp.node, node)),
);
</script>

<template>
  <PanelSection title="Set-up">
    <template #actions>
      <PopoverPanel
        v-slot="{ close }"
        class="add"
        label="Add body"
        :icon="Plus"
        is-icon-only
        :disabled="setUp.sheet.dimension === 1 || !isValidYaml(current.draft)"
      >
        <ShapeMenu :current @chosen="close" />
      </PopoverPanel>
    </template>
    <div class="scroller">
      <ul>
        <ListRow
          v-for="{ node, label, summary, tone } in rows"
          :key="node.subject + node.body"
          :selected="isSameNode(node, setUp.node)"
          @select="setUp.choose(node)"
        >
          <component :is="ICONS[node.subject] ?? 'i'" :size="15" class="icon" />
          <span class="truncated" :class="node.subject" :title="label">{{ label }}</span>
          <small class="muted truncated" :title="summary">{{ summary }}</small>
          <span v-if="tone" role="img" :aria-label="MARKS[tone].label" :data-tone="tone">
            <component :is="MARKS[tone].icon" :size="14" />
          </span>
        </ListRow>
      </ul>
      <ul v-if="elsewhere.length > 0" aria-label="Doubts" class="doubts">
        <li v-for="{ message, node, equations } in elsewhere" :key="message">
          <button class="note" data-tone="caution" @click="node && setUp.choose(node)">
            {{ message }}
          </button>
          <ModelSwitch v-if="equations" :current :equations />
        </li>
      </ul>
    </div>
  </PanelSection>
</template>

<style scoped>
.add {
  margin-right: -8px;
}

.scroller {
  overflow-y: auto;
}

.icon {
  flex: none;
  width: 15px;
  color: var(--muted);
}

span.truncated {
  flex: none;
  max-width: 55%;
  font-weight: 500;
}

span.bodies {
  font-weight: 400;
}

small {
  flex: 1;
  font-size: 11.5px;
  text-align: right;
}

[role='img'] {
  display: flex;
  margin-left: -3px;
  color: var(--tone);
}

.doubts {
  display: grid;
  gap: 4px;
  margin: 10px 14px;
}

.note {
  width: 100%;
  white-space: normal;
}
</style>
