<script setup lang="ts">
import { setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { EditorView } from '@codemirror/view';
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue';
import type { InputIssue } from '../../solver/index.ts';
import type { OpenCase } from '../stores/cases.ts';
import { useEditStore } from '../stores/edits.ts';
import { editorSetUp } from './editor-set-up.ts';

/** A longer pause in typing starts another step to undo. */
const PAUSE_MS = 1000;

const { current } = defineProps<{ current: OpenCase }>();
const edits = useEditStore();
const frame = useTemplateRef('frame');

let burst = { lastKey: 0 };
let isFollowing = false;

const editor = new EditorView({
  doc: current.draft,
  extensions: [
    editorSetUp,
    EditorView.updateListener.of(({ docChanged, state, transactions }) => {
      if (!docChanged || isFollowing) return;
      if (Date.now() - burst.lastKey > PAUSE_MS || transactions[0].isUserEvent('input.paste'))
        burst = { lastKey: 0 };
      burst.lastKey = Date.now();
      edits.change(current, state.doc.toString(), burst);
    }),
  ],
});

/** Replaces only what differs, so that the cursor and the scroll stay. */
function follow(draft: string): void {
  const [old, text] = [editor.state.doc.toString(), draft.replace(/\r\n?/g, '\n')];
  if (old === text) return;
  const most = Math.min(old.length, text.length);
  let [from, tail] = [0, 0];
  while (from < most && old[from] === text[from]) from++;
  while (from + tail < most && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const changes = { from, to: old.length - tail, insert: text.slice(from, text.length - tail) };
  isFollowing = true;
  editor.dispatch({ changes, effects: EditorView.scrollIntoView(from) });
  isFollowing = false;
}

function locate({ line = 1, column = 1, message }: InputIssue): Diagnostic {
  const { from, to } = editor.state.doc.line(Math.min(line, editor.state.doc.lines));
  return { from: Math.min(from + column - 1, to), to, message, severity: 'error' };
}

function goTo(issue: InputIssue): void {
  editor.dispatch({ selection: { anchor: locate(issue).from }, scrollIntoView: true });
  editor.focus();
}

watch(() => current.draft, follow);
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
