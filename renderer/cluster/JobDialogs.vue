<script setup lang="ts">
import ModalDialog from '../layout/ModalDialog.vue';
import { useJobStore } from '../stores/jobs.ts';
import ExportJobDialog from './ExportJobDialog.vue';
import ImportResultsDialog from './ImportResultsDialog.vue';
import { receiptText } from './receipt-text.ts';

const jobs = useJobStore();
</script>

<template>
  <ExportJobDialog v-if="jobs.draft" :draft="jobs.draft" @close="jobs.draft = undefined" />
  <ImportResultsDialog v-if="jobs.isChoosingResults" @close="jobs.isChoosingResults = false" />
  <ModalDialog
    v-else-if="jobs.remarked"
    title="Imported results"
    :width="540"
    @close="jobs.remarked = undefined"
  >
    <div class="remarks" tabindex="0" role="group" aria-label="Remarks">
      <p>{{ receiptText(jobs.remarked) }}</p>
      <p v-for="note in jobs.remarked.notes" :key="note" class="note" data-tone="caution">
        {{ note }}
      </p>
    </div>
  </ModalDialog>
</template>

<style scoped>
.remarks {
  display: grid;
  gap: 8px;
}
</style>
