// The backend as the Electron shell forks it. It quits when the shell closes the channel.
import { serveUntilQuit } from './serve.ts';

process.send?.(await serveUntilQuit());
// Listening keeps the channel open until the shell has read a refusal.
process.on('message', () => {});
