import { app, BrowserWindow } from 'electron';
import { join } from 'node:path';

/**
 * A window that goes nowhere but to the backend, which sends the content security policy. Electron
 * asks where to save each download by itself.
 */
export function createWindow(origin: string): BrowserWindow {
  const window = new BrowserWindow({
    width: 1366,
    height: 768,
    minWidth: 1080,
    minHeight: 640,
    icon: join(app.getAppPath(), 'resources/icons/icon.png'),
    webPreferences: {
      preload: join(app.getAppPath(), 'dist/electron/preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      // The spell checker would fetch its dictionaries from the internet.
      spellcheck: false,
    },
  });
  const { webContents } = window;
  webContents.on('will-navigate', (event) => {
    if (!event.url.startsWith(`${origin}/`)) event.preventDefault();
  });
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.session.setPermissionRequestHandler((_page, _permission, grant) => grant(false));
  return window;
}
