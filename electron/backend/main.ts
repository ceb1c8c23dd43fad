// The backend as the Electron shell forks it. It quits when the shell closes the channel.
import { serveUntilQuit } from './serve.ts';

process.send?.(await serveUntilQuit(process.argv[2]));
// Listening keeps the channel open until the shell has read a refusal.
process.on('message', () => {});
