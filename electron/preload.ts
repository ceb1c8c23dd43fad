import { contextBridge, ipcRenderer } from 'electron';
import type { ShellBridge, ShellChannel } from './shell/bridge.ts';

const bridge: ShellBridge = {
  chooseProject: () => ipcRenderer.invoke('choose-project' satisfies ShellChannel),
};

contextBridge.exposeInMainWorld('shell', bridge);
