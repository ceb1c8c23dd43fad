/** All that Electron adds to the page, as `window.shell`. In a browser it is absent. */
export interface ShellBridge {
  chooseProject(): Promise<void>;
}

// Types alone: a sandboxed preload script can load no module that it shares with main.
export type ShellChannel = 'choose-project';
