import vue from '@vitejs/plugin-vue';
import { join } from 'node:path';
import { defineConfig } from 'vite';

const at = (path: string): string => join(import.meta.dirname, path);

export default defineConfig({
  root: at('renderer'),
  cacheDir: at('node_modules/.vite'),
  plugins: [vue()],
  builder: {},
  environments: {
    client: {
      build: {
        outDir: at('dist/renderer'),
        emptyOutDir: true,
        // The content security policy allows no fonts from data URLs.
        assetsInlineLimit: 0,
        // The page is loaded from this machine, where its size costs little.
        chunkSizeWarningLimit: 4000,
        reportCompressedSize: false,
      },
    },
    // Vite's name for code that runs outside a page: here, the Electron shell.
    ssr: {
      build: {
        outDir: at('dist/electron'),
        emptyOutDir: true,
        rolldownOptions: {
          input: { main: at('electron/main.ts'), preload: at('electron/preload.ts') },
          external: ['electron'],
          // A sandboxed preload script cannot be an ES module.
          output: { format: 'cjs', entryFileNames: '[name].cjs' },
        },
      },
    },
  },
});
