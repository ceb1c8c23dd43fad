/** Those of the window's light theme, which suit paper. */
export const INKS = {
  ink: '#1c2733',
  muted: '#55626f',
  paper: '#ffffff',
  solid: '#c3cad3',
  space: '#e9edf2',
  edge: '#8491a0',
  curve: '#14608a',
  bad: '#b8322c',
};
