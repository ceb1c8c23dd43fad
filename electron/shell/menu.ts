import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { ShellCommand } from './bridge.ts';

export function buildMenu(send: (command: ShellCommand) => void): Menu {
  const isMac = process.platform === 'darwin';
  const item = (
    label: string,
    keys: string,
    command: ShellCommand,
  ): MenuItemConstructorOptions => ({
    label,
    accelerator: `CmdOrCtrl+${keys}`,
    click: () => send(command),
  });
  return Menu.buildFromTemplate([
    ...(isMac ? [{ role: 'appMenu' as const }] : []),
    {
      label: 'File',
      submenu: [
        item('New Project…', 'N', 'new-project'),
        item('Open Project…', 'O', 'open-project'),
        item('Export Project…', 'Shift+E', 'export-project'),
        { type: 'separator' },
        item('Start Page', 'Shift+H', 'start-page'),
        { type: 'separator' },
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    { role: 'viewMenu' },
    { role: 'windowMenu' },
  ]);
}
