import { createRouter } from './trpc.ts';

export const viewCalls = createRouter({});
