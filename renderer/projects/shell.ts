import type { ShellBridge } from '../../electron/shell/bridge.ts';

/** Absent in a browser. */
export const shell = (window as { shell?: ShellBridge }).shell;
