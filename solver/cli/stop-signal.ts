/** Aborts on Ctrl-C, on SIGTERM, and when a parent process says `stop` or goes away. */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  process.on('SIGINT', stop).on('SIGTERM', stop).on('SIGHUP', stop);
  if (process.send) {
    process.on('message', (message: { type?: string }) => message.type === 'stop' && stop());
    process.on('disconnect', stop);
    process.channel?.unref();
    if (!process.connected) stop();
  }
  return controller.signal;
}
