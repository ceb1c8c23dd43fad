/** Long enough for the browser to have started the download. */
const KEPT_MS = 60_000;

/** Hands the user the file at an address. Its name may be made of their own text. */
export function saveAddress(name: string, href: string): void {
  const download = name.replace(/[<>:"/\\|?*\p{Cc}]+/gu, '-');
  Object.assign(document.createElement('a'), { href, download }).click();
}

/** Text is taken for CSV. */
export function saveFile(name: string, content: Blob | string): void {
  const blob = typeof content === 'string' ? new Blob([content], { type: 'text/csv' }) : content;
  const href = URL.createObjectURL(blob);
  saveAddress(name, href);
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}
