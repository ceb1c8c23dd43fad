const lines = [['Part', 'Case', 'Figures']];
let part;

export function startPart(name) {
  part = name;
}

/** What is being measured. It goes with the progress, and not into the table. */
export function announce(text) {
  console.error(`${part}: ${text.replace(/:$/, '')}`);
}

const shown = (value) =>
  Number.isInteger(value) ? value : Number(value.toPrecision(value > 100 ? 4 : 3));

/** Rows as a list or by name. A row's words name its case, and its numbers are its figures. */
export function record(rows) {
  for (const [name, row] of Object.entries(rows)) {
    const entries = Object.entries(row).filter(([, value]) => value !== undefined);
    const words = entries.flatMap(([, value]) => (typeof value === 'string' ? value : []));
    const figures = entries.flatMap(([key, value]) =>
      typeof value === 'number'
        ? `${key} ${/^(cd|strouhal)$/.test(key) ? value : shown(value)}`
        : [],
    );
    lines.push([
      part,
      [...(Array.isArray(rows) ? [] : [name]), ...words].join(', '),
      figures.join('; '),
    ]);
    console.error(`  ${lines.at(-1).slice(1).join(': ')}`);
  }
}

export function tableText() {
  const widths = lines[0].map((_, i) => Math.max(...lines.map((cells) => cells[i].length)));
  return lines
    .toSpliced(
      1,
      0,
      widths.map((width) => '-'.repeat(width)),
    )
    .map((cells) =>
      cells
        .map((cell, i) => cell.padEnd(widths[i]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
