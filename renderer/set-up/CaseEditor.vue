<script setup lang="ts">
import { setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { EditorView } from '@codemirror/view';
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue';
import type { InputIssue } from '../../solver/index.ts';
import { useCaseStore, type OpenCase } from '../stores/cases.ts';
import { editorSetUp } from './editor-set-up.ts';

const { current } = defineProps<{ current: OpenCase }>();
const cases = useCaseStore();
const frame = useTemplateRef('frame');

const editor = new EditorView({
  doc: current.draft,
  extensions: [
    editorSetUp,
    EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged) cases.edit(current, state.doc.toString());
    }),
  ],
});

function locate({ line = 1, column = 1, message }: InputIssue): Diagnostic {
  const { from, to } = editor.state.doc.line(Math.min(line, editor.state.doc.lines));
  return { from: Math.min(from + column - 1, to), to, message, severity: 'error' };
}

function goTo(issue: InputIssue): void {
  editor.dispatch({ selection: { anchor: locate(issue).from }, scrollIntoView: true });
  editor.focus();
}

watch(
  () => current.draft,
  (draft) => {
    const { doc } = editor.state;
    if (draft !== doc.toString()) {
      editor.dispatch({ changes: { from: 0, to: doc.length, insert: draft } });
    }
  },
);
watch(
  () => current.issues,
  (issues) => {
    const placed = issues.filter(({ line }) => line);
    editor.dispatch(setDiagnostics(editor.state, placed.map(locate)));
  },
  { immediate: true },
);
onMounted(() => frame.value?.append(editor.dom));
onBeforeUnmount(() => editor.destroy());
</script>

<template>
  <div ref="frame" class="frame" />
  <ul v-if="current.issues.length > 0" aria-label="Problems">
    <li v-for="(issue, index) in current.issues" :key="index">
      <button class="note" data-tone="bad" @click="goTo(issue)">
        <b>{{ [issue.line && `Line ${issue.line}`, issue.key].filter(Boolean).join(' · ') }}</b>
        {{ issue.message }}
      </button>
    </li>
  </ul>
</template>

<style scoped>
.frame {
  flex: 1;
  min-height: 60px;
  margin: 0 14px 14px;
  overflow: hidden;
  border: var(--rule);
  border-radius: 5px;
  background: var(--ground);
}

.frame:focus-within {
  border-color: var(--accent);
}

ul {
  display: grid;
  gap: 4px;
  max-height: 40%;
  margin: -6px 14px 14px;
  overflow-y: auto;
}

button {
  width: 100%;
  white-space: normal;
}

b {
  display: block;
  font-weight: 600;
}
</style>
