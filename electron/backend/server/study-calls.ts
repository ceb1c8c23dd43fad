import { createRouter } from './trpc.ts';

export const studyCalls = createRouter({});
