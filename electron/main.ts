import { app, dialog, ipcMain, Menu, type BrowserWindow } from 'electron';
import { resolve } from 'node:path';
import { startBackendProcess, type BackendProcess } from './shell/backend-process.ts';
import type { ShellChannel } from './shell/bridge.ts';
import { buildMenu } from './shell/menu.ts';
import { createWindow } from './shell/window.ts';

const named = process.argv.slice(app.isPackaged ? 1 : 2).find((arg) => !arg.startsWith('-'));
const firstProject = named && resolve(named);

let window: BrowserWindow | undefined;
let backend: BackendProcess | undefined;

/** Where the project cannot be opened, the window stays as it is, or shows the start page. */
async function show(project: string | undefined): Promise<void> {
  if (!backend || !window) return;
  const address = project
    ? await backend.addressOf(project).catch((error: Error) => {
        dialog.showErrorBox('The project could not be opened', error.message);
      })
    : undefined;
  if (address || window.webContents.getURL() === '') await window.loadURL(address || backend.url);
}

async function chooseFolder(): Promise<string | undefined> {
  if (!window) return undefined;
  const { filePaths } = await dialog.showOpenDialog(window, {
    properties: ['openDirectory', 'createDirectory'],
  });
  return filePaths[0];
}

async function openWindow(): Promise<void> {
  await app.whenReady();
  Menu.setApplicationMenu(
    buildMenu((command) => window?.webContents.send('command' satisfies ShellChannel, command)),
  );
  backend = await startBackendProcess(app.getAppPath());
  window = createWindow(new URL(backend.url).origin);
}

function start(): void {
  app.enableSandbox();
  const opened = openWindow().catch((error: Error) => {
    dialog.showErrorBox('Cutwater could not start', error.message);
    app.quit();
  });
  // A load is rejected when another overtakes it.
  const showOnceOpen = (project?: string): void =>
    void opened.then(() => show(project)).catch(console.error);
  showOnceOpen(firstProject);
  app.on('second-instance', (_event, _argv, _cwd, request) => {
    showOnceOpen((request as { project?: string }).project);
    if (window?.isMinimized()) window.restore();
    window?.focus();
  });
  app.on('window-all-closed', () => {
    window = undefined;
    app.quit();
  });
  app.on('will-quit', (event) => {
    if (!backend) return;
    event.preventDefault();
    void backend.quit().then(() => app.exit());
  });
  ipcMain.handle('choose-folder' satisfies ShellChannel, chooseFolder);
}

if (app.requestSingleInstanceLock({ project: firstProject })) start();
else app.quit();
