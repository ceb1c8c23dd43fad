import { createRouter } from './trpc.ts';

export const setUpCalls = createRouter({});
