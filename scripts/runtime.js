import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** The Node that the `node` package installs. It runs TypeScript; the machine's own may not. */
export const bundledNode = join(
  root,
  'node_modules/node/bin',
  process.platform === 'win32' ? 'node.exe' : 'node',
);

/** npm runs scripts from the package's root, and records where the user stood. */
export const callerFolder = process.env.INIT_CWD ?? process.cwd();

/** Without the cache, every start strips the types from each file and compiles it again. */
export const cachingEnvironment = () => ({
  NODE_COMPILE_CACHE: join(root, 'node_modules/.cache/compiled'),
  ...process.env,
});
