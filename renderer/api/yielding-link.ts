import type { TRPCLink } from '@trpc/client';
import { observable, type Unsubscribable } from '@trpc/server/observable';
import type { Router } from '../../electron/backend/server/router.ts';

/**
 * A browser gives all tabs of one backend six connections, and each subscription keeps one. So a
 * hidden tab drops its subscriptions when another is shown, and takes them up when it is shown
 * again. Each begins with the whole state, so nothing is missed.
 */
export const yieldingLink =
  (): TRPCLink<Router> =>
  () =>
  ({ op, next }) =>
    observable((observer) => {
      const tabs = new BroadcastChannel('subscriptions');
      let subscription: Unsubscribable | undefined;
      const drop = (): void => {
        subscription?.unsubscribe();
        subscription = undefined;
      };
      const takeUp = (): void => {
        if (document.hidden) return;
        tabs.postMessage('shown');
        subscription ??= next(op).subscribe(observer);
      };
      tabs.onmessage = () => document.hidden && drop();
      document.addEventListener('visibilitychange', takeUp);
      takeUp();
      return () => {
        document.removeEventListener('visibilitychange', takeUp);
        tabs.close();
        drop();
      };
    });
