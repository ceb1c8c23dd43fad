<script setup lang="ts">
import { X } from '@lucide/vue';
import { useNoticeStore } from '../stores/notices.ts';
import IconButton from './IconButton.vue';

const notices = useNoticeStore();
</script>

<template>
  <div class="notices">
    <div
      v-for="{ id, text, tone = 'neutral', action } in notices.all"
      :key="id"
      class="note"
      :data-tone="tone"
      :role="tone === 'bad' ? 'alert' : 'status'"
    >
      <span>{{ text }}</span>
      <button
        v-if="action"
        class="link"
        @click="
          notices.dismiss(id);
          action.act();
        "
      >
        {{ action.label }}
      </button>
      <IconButton v-if="tone !== 'active'" label="Dismiss" :icon="X" @click="notices.dismiss(id)" />
    </div>
  </div>
</template>

<style scoped>
.notices {
  position: fixed;
  bottom: 16px;
  left: 50%;
  z-index: 9;
  display: grid;
  gap: 6px;
  width: max-content;
  max-width: 560px;
  transform: translateX(-50%);
}

.note {
  display: flex;
  align-items: center;
  gap: 12px;
  min-height: 38px;
  padding: 5px 6px 5px 12px;
  box-shadow: var(--raised);
  font-size: 13px;
}

span {
  flex: 1;
  padding-right: 6px;
}
</style>
