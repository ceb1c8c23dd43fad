import { defineConfig } from '@playwright/test';
import { findBrowser } from './scripts/test-browser.js';

export default defineConfig({
  testDir: 'test/e2e',
  workers: 1,
  timeout: 900_000,
  expect: { timeout: 120_000 },
  reporter: 'list',
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 60_000,
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: findBrowser(),
      // WebGL in software, so that a machine without a GPU draws the same picture.
      args: ['--disable-gpu', '--enable-unsafe-swiftshader', '--disable-quic'],
    },
  },
});
