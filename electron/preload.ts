import { contextBridge, ipcRenderer } from 'electron';
import type { ShellBridge, ShellChannel, ShellCommand } from './shell/bridge.ts';

const bridge: ShellBridge = {
  chooseFolder: () => ipcRenderer.invoke('choose-folder' satisfies ShellChannel),
  onCommand: (obey) =>
    void ipcRenderer.on('command' satisfies ShellChannel, (_event, command: ShellCommand) =>
      obey(command),
    ),
};

contextBridge.exposeInMainWorld('shell', bridge);
