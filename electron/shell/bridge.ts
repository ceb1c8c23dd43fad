/** All that Electron adds to the page, as `window.shell`. In a browser it is absent. */
export interface ShellBridge {
  /** Shows the system's dialog. */
  chooseFolder(): Promise<string | undefined>;
  /** For what is chosen in the native menu. */
  onCommand(obey: (command: ShellCommand) => void): void;
}

export type ShellCommand = 'start-page' | 'new-project' | 'open-project' | 'export-project';

// Types alone: a sandboxed preload script can load no module that it shares with main.
export type ShellChannel = 'choose-folder' | 'command';
