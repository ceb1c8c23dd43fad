/** Text for HTML, SVG or XML, between tags or quotes. What XML cannot hold becomes a space. */
export const escaped = (text: string): string =>
  text
    .replace(/(?![\n\t])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
