import {
  createTRPCClient,
  httpLink,
  httpSubscriptionLink,
  splitLink,
  type TRPCClient,
} from '@trpc/client';
import type { LibraryRouter } from '../../electron/backend/server/library-calls.ts';
import type { Router } from '../../electron/backend/server/router.ts';
import { projectUrl } from './address.ts';
import { yieldingLink } from './yielding-link.ts';

export function projectCalls(key?: string): TRPCClient<Router> {
  const url = projectUrl('api', key);
  return createTRPCClient<Router>({
    links: [
      splitLink({
        condition: (operation) => operation.type === 'subscription',
        true: [yieldingLink(), httpSubscriptionLink({ url })],
        false: httpLink({ url }),
      }),
    ],
  });
}

/** The calls of the open project. */
export const backend = projectCalls();

/** The calls about whole projects. */
export const library = createTRPCClient<LibraryRouter>({ links: [httpLink({ url: '/api' })] });
