import { app, BrowserWindow, dialog, ipcMain, Menu } from 'electron';
import { resolve } from 'node:path';
import { startBackendProcess, type BackendProcess } from './shell/backend-process.ts';
import type { ShellChannel } from './shell/bridge.ts';
import { buildMenu } from './shell/menu.ts';
import { createWindow } from './shell/window.ts';

const named = process.argv.slice(app.isPackaged ? 1 : 2).find((arg) => !arg.startsWith('-'));
const firstProject = named && resolve(named);

let window: BrowserWindow | undefined;
let backend: BackendProcess | undefined;

/** The open project is left only once the new one has opened. */
async function showProject(folder: string | undefined): Promise<void> {
  if (backend && backend.folder === folder) return;
  try {
    const previous = backend;
    backend = await startBackendProcess(app.getAppPath(), folder);
    window ??= createWindow();
    await Promise.all([window.loadURL(backend.url), previous?.quit()]);
  } catch (error) {
    dialog.showErrorBox('The project could not be opened', (error as Error).message);
    if (!backend) app.quit();
  }
}

async function chooseProject(): Promise<void> {
  if (!window) return;
  const { filePaths } = await dialog.showOpenDialog(window, {
    title: 'Open a project, or choose an empty folder for a new one',
    properties: ['openDirectory', 'createDirectory'],
  });
  if (filePaths[0]) await showProject(filePaths[0]);
}

function start(): void {
  app.enableSandbox();
  app.on('second-instance', (_event, _argv, _cwd, request) => {
    const { project } = request as { project?: string };
    if (project) void showProject(project);
    if (window?.isMinimized()) window.restore();
    window?.focus();
  });
  app.on('window-all-closed', () => app.quit());
  app.on('will-quit', (event) => {
    if (!backend) return;
    event.preventDefault();
    void backend.quit().then(() => app.exit());
  });
  ipcMain.handle('choose-project' satisfies ShellChannel, chooseProject);
  void app.whenReady().then(() => {
    Menu.setApplicationMenu(buildMenu(() => void chooseProject()));
    return showProject(firstProject);
  });
}

if (app.requestSingleInstanceLock({ project: firstProject })) start();
else app.quit();
