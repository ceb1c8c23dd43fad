export type Cell = string | number | null | undefined;

/** A spreadsheet would take text that starts so for a formula. */
const FORMULA_START = /^\s*[=+\-@]|^[\t\r]/;

function spell(cell: Cell): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(cell) : '';
  const text = FORMULA_START.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** For tables that may hold users' text, which stays text in a spreadsheet. */
export function csvText(rows: readonly (readonly Cell[])[]): string {
  return rows.map((cells) => `${cells.map(spell).join(',')}\n`).join('');
}
