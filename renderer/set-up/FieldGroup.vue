<script setup lang="ts">
import { ChevronRight, Plus, X } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import QuarterTurns from '../bodies/QuarterTurns.vue';
import FactList from '../layout/FactList.vue';
import IconButton from '../layout/IconButton.vue';
import type { OpenCase } from '../stores/cases.ts';
import { useEditStore } from '../stores/edits.ts';
import { hasKey, keyOf, writeField } from './case-document.ts';
import CaseField from './CaseField.vue';
import { fieldsWithin, type FormGroup } from './forms/field.ts';
import type { Remark } from './remarks.ts';

const { current, group, remarks } = defineProps<{
  current: OpenCase;
  group: FormGroup;
  remarks: Remark[];
  isInner?: boolean;
}>();
const edits = useEditStore();

const fields = computed(() => fieldsWithin([group]));
const givenCount = computed(
  () => fields.value.filter(({ path }) => hasKey(current.draft, path)).length,
);
const isOpen = ref(!group.isFolded);
watch(
  () => !group.isFolded || remarks.some(({ field }) => field && fields.value.includes(field)),
  (isNeeded) => (isOpen.value ||= isNeeded),
  { immediate: true },
);
</script>

<template>
  <div role="group" :aria-label="group.title" class="group" :class="{ inner: isInner }">
    <header>
      <h3>
        <button v-if="group.isFolded" :aria-expanded="isOpen" @click="isOpen = !isOpen">
          {{ group.title }}
          <small v-if="givenCount > 0 && !isOpen" class="muted">{{ givenCount }} set</small>
          <ChevronRight :size="14" />
        </button>
        <template v-else>{{ group.title }}</template>
      </h3>
      <IconButton
        v-if="group.removable"
        :label="`Remove ${group.title.toLowerCase()}`"
        :icon="X"
        @click="edits.change(current, writeField(current.draft, group.removable, undefined))"
      />
    </header>
    <template v-if="isOpen">
      <p v-if="group.note" class="muted">{{ group.note }}</p>
      <FactList v-if="group.facts?.length" :facts="group.facts" />
      <QuarterTurns v-if="group.turns" :current :bodies="group.turns" />
      <CaseField
        v-for="field in group.fields"
        :key="field.kind + keyOf(field.path)"
        :current
        :field
        :remarks
      />
      <p v-for="text in group.cautions" :key="text" class="note" data-tone="caution">{{ text }}</p>
      <FieldGroup
        v-for="inner in group.groups"
        :key="inner.title"
        :current
        :group="inner"
        :remarks
        is-inner
      />
      <button
        v-for="{ label, apply } in group.additions"
        :key="label"
        class="link"
        @click="edits.change(current, apply(current.draft))"
      >
        <Plus :size="14" />{{ label }}
      </button>
    </template>
  </div>
</template>

<style scoped>
.group {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 5px;
  padding: 8px 14px 12px;
  border-bottom: var(--rule);
}

.group:has(> header:only-child) {
  padding-bottom: 8px;
}

.group.inner {
  margin-top: 2px;
  padding: 0 0 0 9px;
  border-bottom: 0;
  border-left: 2px solid var(--line);
}

header,
h3 button,
.link {
  display: flex;
  align-items: center;
  gap: 5px;
}

h3 {
  flex: 1;
  font-size: 13px;
  font-weight: 600;
  line-height: 24px;
}

.inner h3 {
  font-weight: 500;
}

h3 button {
  width: 100%;
  border-radius: 3px;
  outline-offset: 2px;
}

small {
  font-weight: 400;
}

h3 svg {
  margin-left: auto;
  color: var(--muted);
}

[aria-expanded='true'] svg {
  rotate: 90deg;
}

p.muted {
  font-size: 11.5px;
}

.link {
  justify-self: start;
  min-height: 24px;
}
</style>
