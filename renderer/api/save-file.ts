/** Long enough for the browser to have started the download. */
const KEPT_MS = 60_000;

/** Hands the user a file. Its name may be made of their own text. */
export function saveFile(name: string, content: Blob | string): void {
  const href = URL.createObjectURL(
    typeof content === 'string' ? new Blob([content], { type: 'text/csv' }) : content,
  );
  const download = name.replace(/[<>:"/\\|?*\p{Cc}]+/gu, '-');
  Object.assign(document.createElement('a'), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}
