<script setup lang="ts">
type Place = [number, number];

defineProps<{ probe?: Place; line?: Place[]; failure?: Place }>();
</script>

<template>
  <svg v-if="probe || line || failure">
    <g v-for="stroke in ['halo', 'ink']" :key="stroke" :class="stroke">
      <template v-if="line">
        <polyline :points="line.join(' ')" />
        <circle :cx="line[0][0]" :cy="line[0][1]" r="4" />
        <circle :cx="line[1][0]" :cy="line[1][1]" r="1.5" />
      </template>
      <path
        v-if="probe"
        :d="`M${probe} m-10,0 h6 m8,0 h6 m-10,-10 v6 m0,8 v6 m0,-6 a4,4 0 1 1 .01,0`"
      />
      <circle v-if="failure" class="failure" :cx="failure[0]" :cy="failure[1]" r="11" />
    </g>
  </svg>
  <p
    v-if="failure"
    class="floating"
    :style="{ left: `${failure[0] + 16}px`, top: `${failure[1] - 30}px` }"
  >
    Failed here
  </p>
</template>

<style scoped>
svg {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  fill: none;
  stroke-linecap: round;
  pointer-events: none;
}

.halo {
  stroke: var(--panel);
  stroke-width: 4;
}

.ink {
  stroke: var(--ink);
  stroke-width: 1.5;
}

.ink .failure {
  stroke: var(--leak);
  stroke-width: 2.5;
}

p {
  padding: 2px 8px;
  color: var(--bad);
  font-weight: 600;
  white-space: nowrap;
  pointer-events: none;
}
</style>
